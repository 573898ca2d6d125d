package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.loss.ClaimTransform;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.FilteredSum;
import org.ruingrid.solvers.numerics.Roots;
import org.ruingrid.solvers.ruin.Bromwich;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * Ruin within a horizon, from its Laplace transform in both capital and time. Its cost does not
 * grow with the number of claims, which makes it the method for many.
 *
 * <p>Write the surplus's exponent as κ(s) = s (drift + U(s)), and let ρ be the root of κ(ρ) = δ to
 * the right of 0. Then the transform is (U(ρ) - U(s)) / (δ (δ - κ(s))), by Wiener and Hopf.
 */
final class DoubleInversion implements Inversions.Transform {
  private static final int MOST_TERMS = 8192;

  private final Portfolio portfolio;
  private final double horizon;
  private final Bromwich times;
  private final ClaimTransform claim;
  private final double drift;
  private final Supplier<Grain> grain;
  private final List<Complex> roots = new ArrayList<>();
  private final List<Complex> atRoots = new ArrayList<>();

  private int terms;

  DoubleInversion(Portfolio portfolio, Meshes.Demand demand, Supplier<Grain> grain) {
    this.portfolio = portfolio;
    this.grain = grain;
    horizon = demand.longestHorizon();
    times = new Bromwich(horizon);
    // A claim above the capital and all the premium ruins, however large it is.
    double cap = 2 * (demand.reach() + portfolio.premium() * horizon) + portfolio.claim().scale();
    while (cap > portfolio.claim().scale()
        && portfolio.claimRate() * horizon * portfolio.claim().survival(cap / 2) < 1e-20) {
      cap /= 2;
    }
    claim = new ClaimTransform(portfolio.claim(), cap);
    drift = portfolio.premium() - portfolio.claimRate() * claim.mean();
  }

  private Complex unpaid(Complex s) {
    return claim.unpaid(s).times(portfolio.claimRate());
  }

  @Override
  public boolean affords(Bromwich capitals, int wanted) {
    return wanted <= MOST_TERMS && Inversions.affords(claim, capitals, 4 * wanted);
  }

  @Override
  public MeshCurve curve(Bromwich capitals, int wanted) {
    terms = wanted;
    while (roots.size() < terms) {
      if (!addRoot()) {
        return new MeshCurve(x -> 0, x -> 1, 0);
      }
    }
    return curve(capitals);
  }

  /** Finds the next root by the secant method, from the last ones; false if that fails. */
  private boolean addRoot() {
    int j = roots.size();
    Complex discount = times.point(j);
    Complex before;
    if (j == 0) {
      double real =
          Roots.ofIncreasing(
                  s -> drift + unpaid(new Complex(s, 0)).re() - discount.re() / s,
                  discount.re() / portfolio.premium(),
                  POSITIVE_INFINITY)
              .orElseThrow();
      before = new Complex(real, 0);
    } else {
      before = roots.get(j - 1);
    }
    Complex root =
        j < 2 ? before.times(new Complex(1, 0.01)) : before.times(2).minus(roots.get(j - 2));
    Complex missBefore = unpaid(before).plus(drift).times(before).minus(discount);
    for (int step = 0; step < 50 && root.re() > 0; step++) {
      Complex value = unpaid(root);
      Complex miss = value.plus(drift).times(root).minus(discount);
      if (miss.abs() <= 0x1p-48 * root.abs() * (value.abs() + Math.abs(drift))) {
        roots.add(root);
        return atRoots.add(value);
      }
      Complex next = root.minus(miss.times(root.minus(before)).over(miss.minus(missBefore)));
      before = root;
      missBefore = miss;
      root = next;
    }
    return false;
  }

  /**
   * The factors by which the points in time enter: the sum, its two last octaves, and its slope.
   */
  private double[][] timeWeights() {
    double[][] weights = new double[8][terms];
    for (int j = 0; j < terms; j++) {
      Complex discount = times.point(j);
      Complex factor =
          Complex.turns(j + 0.5, horizon / times.period())
              .times(times.scale(horizon) / 2)
              .over(discount);
      double whole = FilteredSum.filter(j, terms);
      double half = FilteredSum.filter(j, terms / 2);
      List<Complex> factors =
          List.of(
              factor.times(whole),
              factor.times(whole - half),
              factor.times(half - FilteredSum.filter(j, terms / 4)),
              factor.times(whole).times(discount));
      for (int i = 0; i < factors.size(); i++) {
        weights[2 * i][j] = factors.get(i).re();
        weights[2 * i + 1][j] = factors.get(i).im();
      }
    }
    return weights;
  }

  private MeshCurve curve(Bromwich capitals) {
    double[][] weights = timeWeights();
    double[][] parts = new double[weights.length][terms];
    double squares = 0;
    for (int k = 0; k < terms; k++) {
      Budget.checkpoint();
      squares += sumOverTime(capitals.point(k), k, weights, parts);
    }
    List<FilteredSum> sums =
        IntStream.range(0, 4)
            .mapToObj(i -> new FilteredSum(parts[2 * i], parts[2 * i + 1]))
            .toList();
    double[] atZero = new double[4];
    for (int j = 0; j < terms; j++) {
      Complex value =
          atRoots.get(j).plus(drift - portfolio.premium()).times(-2 / portfolio.premium());
      for (int i = 0; i < atZero.length; i++) {
        atZero[i] += weights[2 * i][j] * value.re() - weights[2 * i + 1][j] * value.im();
      }
    }
    // The roundings of the points are independent.
    double rounding = 2 * ClaimTransform.ROUNDING * Math.sqrt(squares);
    // A misfit moves the mean of the claims, which is √n deviations from 0.
    double misfit = 8 * claim.misfit() * (1 + Math.sqrt(portfolio.claimRate() * horizon));
    double nearest = capitals.nearest(terms);
    // Ruin can only come with a claim, so a ripple in the sum of the claims is one in time.
    double lag =
        grain.get().hiddenBy(portfolio.premium() * times.period() / terms) / portfolio.premium();
    DoubleFunction<double[]> read =
        x ->
            x == 0
                ? atZero
                : sums.stream().mapToDouble(sum -> capitals.invert(sum, x).value()).toArray();
    return new MeshCurve(
        x -> x < nearest ? atZero[0] : capitals.invert(sums.get(0), x).value(),
        x -> {
          if (x > 0 && x < nearest) {
            return 1;
          }
          double[] values = read.apply(x);
          return (x == 0
                  ? 1e-12
                  : capitals.invert(sums.get(0), x).error() + capitals.scale(x) * rounding)
              + 3 * FilteredSum.change(Math.abs(values[1]), 2 * Math.abs(values[2]))
              + Math.abs(values[3]) * lag
              + Math.abs(values[0]) * misfit
              + Bromwich.ALIASING;
        },
        0);
  }

  /** Inverts in time at one point in capital. Returns the sum of the squared sizes of the terms. */
  private double sumOverTime(Complex s, int k, double[][] weights, double[][] parts) {
    Complex own = unpaid(s);
    Complex exponent = own.plus(drift).times(s);
    double[] sums = new double[weights.length];
    double squares = 0;
    double real = times.point(0).re() - exponent.re();
    double spacing = 2 * Math.PI / times.period();
    for (int j = 0; j < terms; j++) {
      Complex atRoot = atRoots.get(j);
      for (int sign = -1; sign <= 1; sign += 2) {
        Complex below = new Complex(real, sign * spacing * (j + 0.5) - exponent.im());
        Complex value =
            new Complex(atRoot.re() - own.re(), sign * atRoot.im() - own.im()).over(below);
        for (int i = 0; i < sums.length; i += 2) {
          double turn = sign * weights[i + 1][j];
          sums[i] += weights[i][j] * value.re() - turn * value.im();
          sums[i + 1] += weights[i][j] * value.im() + turn * value.re();
        }
        squares +=
            (weights[0][j] * weights[0][j] + weights[1][j] * weights[1][j])
                * (own.norm() + atRoot.norm() + value.norm() * exponent.norm())
                / below.norm();
      }
    }
    for (int i = 0; i < sums.length; i++) {
      parts[i][k] = sums[i];
    }
    return squares;
  }
}
