package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

/** What ties the lines of a book together. */
sealed interface Dependence {
  Dependence NONE = new Shock(0);

  /** The entries of its mapping; empty if there is none. */
  String yaml();

  /** One gamma factor with this variance multiplies every Poisson mean. */
  record Shock(double variance) implements Dependence {
    @Override
    public String yaml() {
      return variance == 0 ? "" : "count_variance: " + variance;
    }
  }

  /** A t copula with one correlation for all pairs; normal for infinite degrees of freedom. */
  record Copula(double correlation, double freedom) implements Dependence {
    /** It changes no figure, but has the product simulate. */
    static final Copula INDEPENDENT = new Copula(0, POSITIVE_INFINITY);

    static Copula draw(Draw draw, int lines) {
      double least = lines == 2 ? -1 : -0.45;
      return new Copula(
          lines == 2 && draw.chance(0.4)
              ? draw.oneOf(-1, -0.95, -0.9, 0.9, 1)
              : Draw.cents(draw.uniform(least, 0.99)),
          draw.chance(0.6) ? POSITIVE_INFINITY : draw.oneOf(3, 4, 8));
    }

    @Override
    public String yaml() {
      return (freedom == POSITIVE_INFINITY
              ? "copula: normal"
              : "copula: t, degrees_of_freedom: " + (int) freedom)
          + ", correlation: "
          + correlation;
    }
  }
}
