package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.numerics.Spectrum;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * The tail of a {@link GeometricSum} on lattices. The step starts as a share of the largest
 * capital, so a far tail costs no more than a near one.
 */
final class GeometricMeshes implements Meshes {
  private static final int MOST_CELLS = 1 << 20;
  private static final int MARGIN = 10;

  /**
   * A curve says nothing of its own about capitals within this many steps of 0, where it may have a
   * boundary layer.
   */
  private static final int UNRESOLVED_STEPS = 4;

  /**
   * Below this, the rounding of a transform would eat a probability's digits, so short lattices use
   * a recursion of positive terms.
   */
  private static final double SMALL = 1e-5;

  private static final int MOST_DIRECT_CELLS = 8192;

  private final GeometricSum sum;
  private final Ladders ladders;
  private final double firstStep;
  private final double roughness;
  private final double[] kinks;
  private final double atZero;
  private int level;

  GeometricMeshes(GeometricSum sum, Ladders ladders, Demand demand) {
    this.sum = sum;
    this.ladders = ladders;
    Law claim = sum.ladder().claim();
    // Powers of two let problems with different capitals meet on the same lattices.
    firstStep =
        Elementary.binaryCeiling(
            (demand.reach() > 0 ? demand.reach() : claim.scale()) / (64 - MARGIN));
    roughness = Lattice.roughness(claim);
    kinks = roughness == 0 ? new double[0] : Lattice.kinks(claim);
    double positive =
        sum.weight() * (sum.ladder() instanceof Ladder.WholeClaim ? claim.survival(0) : 1);
    atZero = sum.creeps() ? 1 : positive / (1 - sum.weight() + positive);
  }

  @Override
  public boolean keepsRelativeAccuracy() {
    return sum.ladder().claim().tailRate() == 0;
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double step = Math.scalb(firstStep, -level);
    double wanted = demand.reach() / step + MARGIN;
    if (wanted > MOST_CELLS) {
      return Optional.empty();
    }
    level++;
    Ladders.Entry ladder = ladders.get(sum.ladder(), step, Spectrum.sizeFor((int) wanted));
    int count = (int) wanted;
    double[] creep =
        sum.creeps()
            ? Lattice.tail(Laws.exponential(1 / sum.creepRate()), 0, step, ladder.tail().length)
            : new double[0];
    double[] transformed = byTransform(ladder, creep, count);
    boolean isDirect = transformed[count - 1] < SMALL && count <= MOST_DIRECT_CELLS;
    Samples samples =
        new Samples(
            isDirect ? byRecursion(ladder.tail(), creep, count) : transformed,
            step / 2,
            step,
            6,
            kinks);
    double noise = isDirect ? 0 : 1e-15 * Math.exp(ladder.damping() * count);
    double share = isDirect ? 1e-12 : 3e-9;
    // A step that is wider than the creep or the claims adds an error of first order, which can
    // cancel that of second.
    boolean isCoarse =
        step > 2 * sum.ladder().claim().scale() || (sum.creeps() && step * sum.creepRate() > 1);
    DoubleUnaryOperator curve = x -> x == 0 ? atZero : samples.at(x);
    double jumps =
        sum.creeps() || sum.ladder() instanceof Ladder.Overshoot
            ? 0
            : sum.ladder().claim().atoms().within(0, POSITIVE_INFINITY).largestMass();
    return Optional.of(
        List.of(
            new MeshCurve(
                curve,
                x -> {
                  if (x == 0) {
                    return 1e-13;
                  }
                  double value = samples.at(x);
                  // With no premium at all, atoms make the curve jump, and it is known only to
                  // within a few steps.
                  double blur =
                      jumps == 0
                          ? 0
                          : Math.abs(
                              samples.at(Math.max(0, x - 6 * step)) - samples.at(x + 6 * step));
                  return noise
                      + samples.doubt(x)
                      + share * Math.abs(value)
                      + blur
                      + (x < UNRESOLVED_STEPS * step ? Math.abs(atZero - value) : 0);
                },
                isCoarse ? Math.max(roughness, 0.1) : roughness)));
  }

  /**
   * With tails T of L and U of E, and P = 1 - (1 - z) U, the sum's tail has the generating function
   * (U + wPT) / (1 - w + w (1 - z) (U + PT)).
   */
  private double[] byTransform(Ladders.Entry ladder, double[] creep, int count) {
    Spectrum tail = ladder.transform();
    Spectrum result =
        creep.length == 0
            ? new Spectrum(tail.size())
            : Spectrum.ofDamped(creep, ladder.damping(), tail.size());
    double weight = sum.weight();
    double radius = Math.exp(-ladder.damping());
    double inset = ladder.damping() * Elementary.expRatio(-ladder.damping());
    for (int slot = 0; slot < tail.re.length; slot++) {
      double gapRe = inset + radius * tail.pointGap(slot);
      double gapIm = -radius * tail.pointIm(slot);
      double ur = result.re[slot];
      double ui = result.im[slot];
      double pr = 1 - (gapRe * ur - gapIm * ui);
      double pi = -(gapRe * ui + gapIm * ur);
      double tr = pr * tail.re[slot] - pi * tail.im[slot];
      double ti = pr * tail.im[slot] + pi * tail.re[slot];
      double belowRe = 1 - weight + weight * (gapRe * (ur + tr) - gapIm * (ui + ti));
      double belowIm = weight * (gapRe * (ui + ti) + gapIm * (ur + tr));
      double scale = 1 / (belowRe * belowRe + belowIm * belowIm);
      result.re[slot] = scale * ((ur + weight * tr) * belowRe + (ui + weight * ti) * belowIm);
      result.im[slot] = scale * ((ui + weight * ti) * belowRe - (ur + weight * tr) * belowIm);
    }
    return result.toUndamped(0, count, ladder.damping());
  }

  /** The same series, term by term. */
  private double[] byRecursion(double[] ladderTail, double[] creep, int count) {
    double[] bracket = Arrays.copyOf(ladderTail, count);
    double[] tail = new double[count];
    for (int k = 0; k < count; k++) {
      if (creep.length > 0) {
        bracket[k] = (1 - creep[0]) * ladderTail[k];
        for (int j = 1; j <= k && creep[j - 1] > 0; j++) {
          bracket[k] += (creep[j - 1] - creep[j]) * ladderTail[k - j];
        }
        tail[k] = creep[k];
      }
      double own = tail[k];
      tail[k] += sum.weight() * bracket[k];
      bracket[k] += own;
    }
    double stay = 1 - sum.weight() * (1 - bracket[0]);
    for (int k = 0; k < count; k++) {
      double carried = 0;
      for (int j = 1; j <= k; j++) {
        carried += (bracket[j - 1] - bracket[j]) * tail[k - j];
      }
      tail[k] = (tail[k] + sum.weight() * carried) / stay;
    }
    return tail;
  }
}
