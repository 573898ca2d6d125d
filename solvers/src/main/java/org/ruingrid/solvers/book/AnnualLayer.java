package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * A line with one layer that has annual terms, split by how a claim meets the layer.
 *
 * <p>The line's loss is the sum of what its claims cost outside the layer, plus {@code yearly} of
 * the sum X of the layer's losses. Beyond the last knot of that bend only its last slope matters.
 * So each claim counts towards X for at most {@code width}, and for the rest at that slope.
 *
 * @param weight the chance that a claim of the shared count belongs to this line
 * @param perClaim what a claim would cost if {@code yearly} had its last slope throughout
 * @param toLayer a claim's loss to the layer
 */
record AnnualLayer(int line, double weight, Law claim, Bend perClaim, Bend toLayer, Bend yearly) {
  /** A class of claims that is less likely than this is left out. */
  private static final double NEGLIGIBLE = 1e-200;

  double width() {
    return Math.min(toLayer.at(POSITIVE_INFINITY), yearly.lastKnot());
  }

  /** The largest claim that misses the layer. */
  private double attachment() {
    return toLayer.lastAtMost(0);
  }

  private double exhaustion() {
    return toLayer.firstAtLeast(width());
  }

  /** What every claim that reaches the layer costs below it. */
  double deductible() {
    return perClaim.exactlyAt(attachment());
  }

  /** The cost of the claims that miss the layer. */
  ClaimKind below() {
    return part(-1, attachment(), perClaim);
  }

  /** The layer's loss from the claims that end inside it. */
  ClaimKind inside() {
    return part(attachment(), exhaustion(), counted());
  }

  /** For the claims that go through the layer, the cost beyond it. */
  ClaimKind above() {
    return part(exhaustion(), POSITIVE_INFINITY, perClaim.from(exhaustion()));
  }

  /** What a claim counts towards X. */
  Bend counted() {
    return toLayer.plus(-1, toLayer.from(exhaustion()));
  }

  /** What a claim costs outside the layer. */
  Bend outside() {
    return perClaim.plus(-yearly.lastSlope(), toLayer);
  }

  /** The sum X of the layer's losses, when the line has its weight in a count. */
  Loss sum(ClaimCount count) {
    return new CompoundSum(
        count.thinned(weight), List.of(new ClaimKind(line, 1, toLayer.of(claim))));
  }

  private ClaimKind part(double above, double below, Bend cost) {
    double chance = Laws.chanceBetween(claim, above, below);
    return chance < NEGLIGIBLE
        ? new ClaimKind(line, 0, Laws.ZERO)
        : new ClaimKind(line, weight * chance, cost.of(Laws.between(claim, above, below)));
  }

  /** The yearly bend less its last slope, which is constant in the end. */
  Bend correction() {
    return yearly.plus(-yearly.lastSlope(), Bend.IDENTITY);
  }
}
