package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/** The answers about a loss that need no numerical method: at its ends, and for a single claim. */
final class ClosedForms {
  /** An amount that is exceeded by this share, which is rounding, is not exceeded. */
  private static final double TIE = 1e-13;

  private ClosedForms() {}

  static boolean accepts(Loss loss, Ask ask) {
    return isAtAnEnd(loss, ask)
        || (loss instanceof CompoundSum sum
            && sum.count().size() == -1
            && !(ask instanceof Ask.Variance));
  }

  private static boolean isAtAnEnd(Loss loss, Ask ask) {
    if (ask instanceof Ask.Tail tail) {
      return tail.exclusive() <= 0 || tail.exclusive() >= loss.maximum();
    }
    if (ask instanceof Ask.Quantile quantile) {
      return quantile.income() >= loss.maximum()
          || loss.chanceOfLoss().value() <= quantile.exceedance();
    }
    if (ask instanceof Ask.Layer layer) {
      return !(layer.from() < Math.min(layer.to(), loss.maximum()))
          || (layer.from() == 0 && layer.to() >= loss.maximum())
          || (layer.to() == POSITIVE_INFINITY && loss.mean().value() == POSITIVE_INFINITY);
    }
    Bend bend = ((Ask.Variance) ask).of();
    return bend.end(0) >= loss.maximum();
  }

  static Estimate solve(Loss loss, Ask ask, Tolerance tolerance) {
    if (!isAtAnEnd(loss, ask)) {
      CompoundSum sum = (CompoundSum) loss;
      return ofOneClaim(sum.claim(), sum.count().mean(), ask);
    }
    if (ask instanceof Ask.Tail tail) {
      double x = tail.exclusive();
      return x == 0 ? loss.chanceOfLoss() : Estimate.exact(x < 0 ? 1 : 0);
    }
    if (ask instanceof Ask.Variance variance) {
      double slope = variance.of().slope(0);
      return slope == 0 ? Estimate.exact(0) : loss.variance(tolerance).times(slope * slope);
    }
    return ask instanceof Ask.Layer layer && layer.from() < Math.min(layer.to(), loss.maximum())
        ? loss.mean()
        : Estimate.exact(0);
  }

  /** The loss is one claim with a chance, and else 0. */
  private static Estimate ofOneClaim(Law claim, double chance, Ask ask) {
    if (ask instanceof Ask.Tail tail) {
      return survival(claim, tail.exclusive(), Math.abs(tail.amount() - tail.exclusive()))
          .times(chance);
    }
    if (ask instanceof Ask.Layer layer) {
      return Loss.moment(chance * Bend.layer(layer.from(), layer.to()).mean(claim));
    }
    Ask.Quantile asked = (Ask.Quantile) ask;
    // Five claims in a thousand above an amount do meet an exceedance of 0.005.
    double level = asked.exceedance() / chance;
    double tie = 1e-13 * Math.min(level, 1 - level) + Math.min(1e-15, 1e-9 * level);
    double amount = Laws.exceededWith(claim, level + tie);
    double error = 2 * (amount - Laws.exceededWith(claim, level + 3 * tie)) + TIE * amount;
    double capital = Decimals.sum(amount, -asked.income());
    return capital <= 0 ? Estimate.exact(0) : new Estimate(capital, error);
  }

  private static Estimate survival(Law claim, double amount, double moved) {
    double near = amount * (1 + TIE);
    double value = claim.survival(near);
    // What the density loses over the distance by which the amount was moved.
    double further = near * (1 + 2 * TIE) + moved;
    Atoms atoms = claim.atoms();
    double slip =
        value - claim.survival(further) - (atoms.massAbove(near) - atoms.massAbove(further));
    return new Estimate(value, 1e-13 * value + Math.abs(slip));
  }

  /** A layer of a sum that starts at 0, and that no single claim exceeds. */
  static boolean acceptsRare(Loss loss, Ask ask) {
    return ask instanceof Ask.Variance variance
        && loss instanceof CompoundSum sum
        && variance.isLayer()
        && variance.from() == 0
        && variance.to() >= sum.claim().maximum();
  }

  /** Its payment lies between the first claim and the sum of all, which differ if there are two. */
  static Estimate solveRare(Loss loss, Ask ask, Tolerance tolerance) {
    CompoundSum sum = (CompoundSum) loss;
    Estimate all = sum.variance(tolerance);
    double again =
        sum.count().mean() * (1 + 1 / Math.abs(sum.count().size())) * sum.claim().survival(0);
    return all.widen(3 * again * all.value()).times(((Ask.Variance) ask).factor());
  }
}
