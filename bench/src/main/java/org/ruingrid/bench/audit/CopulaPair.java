package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The sum of two claims under a normal or t copula. A Fibonacci lattice integrates over the radius
 * and the angle of the copula's elliptical law.
 */
final class CopulaPair {
  private static final double WIDEST = 7;

  private CopulaPair() {}

  static PeriodLaw of(Claim first, Claim second, Dependence.Copula copula) {
    List<Outcomes> rules =
        List.of(
            outcomes(first, second, copula, 46_368, 28_657, 600),
            outcomes(first, second, copula, 196_418, 121_393, 1500));
    return new Approximations(
        "quadrature", rules, figures -> Range.checked(figures[1], figures[0]), 2e-5, 0);
  }

  private static Outcomes outcomes(
      Claim first, Claim second, Dependence.Copula copula, int points, long stride, int nodes) {
    DoubleUnaryOperator one = byScore(first, copula.freedom(), nodes);
    DoubleUnaryOperator other = byScore(second, copula.freedom(), nodes);
    double freedom = copula.freedom();
    double turn = Math.acos(copula.correlation());
    double[] sums = new double[points];
    for (int i = 0; i < points; i++) {
      double hazard = -Math.log((i + 0.5) / points);
      double radius =
          Math.sqrt(
              freedom == POSITIVE_INFINITY
                  ? 2 * hazard
                  : freedom * Math.expm1(2 * hazard / freedom));
      double angle = 2 * Math.PI * (i * stride % points + 0.3) / points;
      sums[i] =
          one.applyAsDouble(radius * Math.cos(angle))
              + other.applyAsDouble(radius * Math.cos(angle - turn));
    }
    Arrays.sort(sums);
    Outcomes outcomes = Outcomes.of(sums, i -> 1.0 / points);
    // No rule reaches far enough into a heavy tail, but the mean tells what it has missed.
    return outcomes.withMean(
        new Payment(first, Piecewise.IDENTITY).moment(1)
            + new Payment(second, Piecewise.IDENTITY).moment(1));
  }

  /** The claim that goes with a normal or t score, interpolated in a table. */
  private static DoubleUnaryOperator byScore(Claim claim, double freedom, int nodes) {
    double widest = freedom == POSITIVE_INFINITY ? 2.5 : WIDEST;
    double[] table = new double[nodes + 1];
    Arrays.setAll(
        table,
        i ->
            claim.exceededWith(
                Variates.student(-Math.sinh(widest * (2.0 * i / nodes - 1)), freedom)));
    return score -> {
      double place = (FastMath.asinh(score) / widest + 1) * nodes / 2;
      int node = (int) Math.max(1, Math.min(nodes - 1, Math.rint(place)));
      double x = place - node;
      return table[node]
          + x * (table[node + 1] - table[node - 1]) / 2
          + x * x * (table[node + 1] - 2 * table[node] + table[node - 1]) / 2;
    };
  }
}
