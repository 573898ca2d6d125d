package org.ruingrid.solvers.investment;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Elementary;

/** A coefficient as a function of the factor: linear between its points, and flat outside. */
public final class Curve {
  private final double[] factors;
  private final double[] values;

  public Curve(double[] factors, double[] values) {
    Require.that(
        factors.length > 0 && factors.length == values.length,
        "factor and value must be equally many");
    for (int i = 0; i < factors.length; i++) {
      Require.finite("value", values[i]);
      Require.that(i == 0 || factors[i] > factors[i - 1], "factor must be in ascending order");
    }
    this.factors = factors.clone();
    this.values = values.clone();
  }

  public static Curve flat(double value) {
    return new Curve(new double[] {0}, new double[] {value});
  }

  public double at(double z) {
    if (z <= factors[0]) {
      return values[0];
    }
    int next = Elementary.countAtMost(factors, z);
    if (next == factors.length) {
      return values[next - 1];
    }
    return values[next - 1]
        + (values[next] - values[next - 1])
            * (z - factors[next - 1])
            / (factors[next] - factors[next - 1]);
  }

  public boolean isFlat() {
    return lowest() == Arrays.stream(values).max().orElseThrow();
  }

  public double lowest() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** Where its slope changes. */
  DoubleStream corners() {
    return isFlat() ? DoubleStream.empty() : Arrays.stream(factors);
  }
}
