package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimTransform;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.FilteredSum;
import org.ruingrid.solvers.ruin.Bromwich;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * Ultimate ruin from a capital of hundreds of steps of the walk or more, where a mesh that resolves
 * the steps cannot reach.
 *
 * <p>Let M be the largest loss, and W a point drawn at random from the falls of the loss to new
 * lows. By Wiener and Hopf, M has the law of T - W, where T has the transform gain s / (E e^(-sX) -
 * 1), which needs no factorisation. W is about one step long, so far out only its mean and variance
 * matter, and a short lattice gives those.
 */
final class FarCapitals implements Inversions.Transform {
  /** Capitals of at least this many steps count as far. */
  private static final double FAR = 300;

  private static final int MOST_TERMS = 2048;

  private final Walk walk;
  private final Portfolio portfolio;
  private final Arrivals arrivals;
  private final double gain;
  private final Supplier<WienerHopf.Fall> fall;

  FarCapitals(Walk walk) {
    this.walk = walk;
    PlanPeriod.Claims period = (PlanPeriod.Claims) walk.plan().get(0);
    portfolio = period.portfolio();
    arrivals = period.arrivals();
    Meshes.Demand near = new Meshes.Demand(new double[] {POSITIVE_INFINITY}, 0, Tolerance.ABSOLUTE);
    fall = new Lazy<>(() -> new UltimateMeshes(walk, near).fall());
    gain = walk.lasting().rough().drift();
  }

  /** The length of a typical step. */
  private static double stride(Walk walk) {
    RoughWalk rough = walk.lasting().rough();
    return Math.sqrt(rough.variance() + rough.drift() * rough.drift());
  }

  /** The waits need a transform to the right of 0, which those with a heavy tail lack. */
  static boolean suits(Walk walk, Question question) {
    return walk.lastPeriod() == 0
        && walk.plan().get(0) instanceof PlanPeriod.Claims period
        && walk.lasting().rough().drift() > 0
        && walk.rough().capitalOf(question) > FAR * stride(walk)
        && !(period.arrivals() instanceof Arrivals.Renewal renewal
            && renewal.waitingTime().tailRate() == 0);
  }

  /** At the frequencies of single steps the transform has poles. */
  @Override
  public boolean affords(Bromwich line, int terms) {
    return terms <= MOST_TERMS && line.point(terms).im() * stride(walk) <= 4;
  }

  @Override
  public MeshCurve curve(Bromwich line, int terms) {
    double[] re = new double[terms];
    double[] im = new double[terms];
    double rounding = transform(line, re, im);
    FilteredSum values = new FilteredSum(re, im);
    WienerHopf.Fall w = fall.get();
    // Two points with W's mean and variance stand in for it, and wider ones measure what they miss.
    double gap = Math.sqrt(Math.max(0, w.variance().value()));
    double wide = Math.sqrt(gap * gap + w.variance().error());
    double sideways = w.mean().error() + walk.hiddenBy(line.period() / terms);
    double nearest = line.nearest(terms) + 2 * wide + sideways;
    DoubleUnaryOperator plain = x -> line.invert(values, x + w.mean().value()).value();
    DoubleBinaryOperator around =
        (x, d) -> (plain.applyAsDouble(x - d) + plain.applyAsDouble(x + d)) / 2;
    DoubleUnaryOperator bend = x -> around.applyAsDouble(x, wide) - plain.applyAsDouble(x);
    // The gain is a difference, and its rounding moves the whole curve alike.
    double share = 1e-12 * (1 + walk.claimsPerPeriod() * portfolio.claim().mean() / gain);
    DoubleUnaryOperator residual =
        x ->
            line.invert(values, x + w.mean().value()).error()
                + line.scale(x) * rounding
                + share * Math.abs(plain.applyAsDouble(x))
                + Math.abs(around.applyAsDouble(x, wide) - around.applyAsDouble(x, gap))
                + w.skewness()
                    / 3
                    * Math.abs(bend.applyAsDouble(x + wide) - bend.applyAsDouble(x - wide))
                + Math.abs(plain.applyAsDouble(x - sideways) - plain.applyAsDouble(x + sideways))
                    / 2;
    return new MeshCurve(
        x -> x < nearest ? 1 : around.applyAsDouble(x, gap),
        x -> x < nearest ? 1 : residual.applyAsDouble(x),
        0);
  }

  /** Fills in the transform of P(T > x), and returns a bound on the sum of its errors. */
  private double transform(Bromwich line, double[] re, double[] im) {
    // Beyond the cap e^(-sy) has vanished, and a claim counts by its mean alone.
    double cap = 40 / line.point(0).re();
    Law law = portfolio.claim();
    ClaimTransform claim = new ClaimTransform(law, cap);
    double beyond = law.stopLoss(cap);
    ClaimTransform income = arrivals instanceof Arrivals.Renewal renewal ? income(renewal) : null;
    double rounding = 0;
    for (int k = 0; k < re.length; k++) {
      Complex s = line.point(k);
      // Each logarithm is taken without its linear term; those add up to s times the gain.
      Complex bend = claim.unpaid(s).plus(beyond).times(s);
      Complex u = claim.unpaid(s).plus(-claim.mean()).times(s);
      Complex curved;
      if (income == null) {
        Arrivals.Count count = (Arrivals.Count) arrivals;
        curved = bend.times(count.mean());
        if (!count.isPoisson()) {
          curved =
              curved.minus(
                  u.times(-count.mean() / count.size()).logBeyondLinear().times(count.size()));
        }
      } else {
        Complex rise = income.unpaid(s.times(-1)).times(s).times(-1);
        curved =
            bend.plus(u.logBeyondLinear())
                .plus(rise)
                .plus(rise.plus(s.times(income.mean())).logBeyondLinear());
      }
      Complex unpaid = curved.plus(curved.plus(s.times(gain)).expBeyondLinear()).over(s);
      Complex value = unpaid.over(unpaid.plus(gain)).over(s);
      re[k] = value.re();
      im[k] = value.im();
      rounding += 4 * ClaimTransform.ROUNDING * value.abs();
    }
    return rounding;
  }

  private ClaimTransform income(Arrivals.Renewal renewal) {
    Law income = renewal.waitingTime().times(portfolio.premium());
    double cap = income.mean();
    while (income.stopLoss(cap) > 1e-18 * gain) {
      cap *= 1.5;
    }
    return new ClaimTransform(income, cap);
  }
}
