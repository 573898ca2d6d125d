package org.ruingrid.solvers;

import java.util.Locale;

/** How a figure was found. The manual's page on architecture names the code of each. */
public enum Method {
  CLOSED_FORM("closed form", Assurance.PROVED),
  EXACT_SUMS("exact sums", Assurance.PROVED),
  FOURIER_SERIES("Fourier series", Assurance.ESTIMATED),
  PANJER_RECURSION("Panjer recursion", Assurance.ESTIMATED),
  LATTICE_TRANSFORM("lattice transform", Assurance.ESTIMATED),
  ONE_SIDED_LIMIT("one-sided limit", Assurance.ESTIMATED),
  BRACKET("bracket", Assurance.PROVED),
  BACKWARD_RECURSION("backward recursion", Assurance.ESTIMATED),
  WIENER_HOPF("Wiener-Hopf", Assurance.ESTIMATED),
  POLLACZEK_KHINCHINE("Pollaczek-Khinchine", Assurance.ESTIMATED),
  SEAL_FORMULA("Seal's formula", Assurance.ESTIMATED),
  LAPLACE_INVERSION("Laplace inversion", Assurance.ESTIMATED),
  SIMULATION("simulation", Assurance.STATISTICAL),
  REORDERED_SIMULATION("reordered simulation", Assurance.STATISTICAL),
  HJB_EQUATION("HJB equation", Assurance.ESTIMATED),
  FINITE_DIFFERENCES("finite differences", Assurance.ESTIMATED),
  ROOT_FINDING("root finding", Assurance.ESTIMATED),
  QUADRATURE("quadrature", Assurance.ESTIMATED),
  MAXIMUM_LIKELIHOOD("maximum likelihood", Assurance.ESTIMATED),
  PATH_SIMULATION("path simulation", Assurance.STATISTICAL),
  POLICY_ITERATION("policy iteration", Assurance.ESTIMATED),
  BAND_STRATEGY("band strategy", Assurance.ESTIMATED),
  TAYLOR_SERIES("Taylor series", Assurance.ESTIMATED);

  /** What the error of a method is. */
  public enum Assurance {
    /** A bound that follows from a theorem, plus an allowance for rounding. */
    PROVED,
    /** A cautious estimate, such as from the differences between meshes. */
    ESTIMATED,
    /** The half-width of a 99.99 % interval. */
    STATISTICAL
  }

  private final String word;
  private final Assurance assurance;
  private final String description;

  Method(String word, Assurance assurance) {
    this.word = word;
    this.assurance = assurance;
    description = word + " (" + assurance.name().toLowerCase(Locale.ROOT) + ")";
  }

  public String word() {
    return word;
  }

  public Assurance assurance() {
    return assurance;
  }

  /** As a table shows it: "Fourier series (estimated)". */
  public String describe() {
    return description;
  }
}
