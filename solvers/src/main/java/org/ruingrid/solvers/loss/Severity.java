package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;

/**
 * A claim's law up to a cap, as atoms above 0 and a density. Whether a sum exceeds an amount below
 * the cap does not depend on how far a larger claim does, so those periods are counted at once, and
 * all that is left has a moment generating function.
 *
 * @param lost the chance of a claim above the cap
 */
record Severity(
    Law law,
    ClaimCount count,
    double cap,
    double lost,
    PointMasses atoms,
    Density density,
    Chernoff bounds) {
  static Severity of(Law law, Atoms all, ClaimCount count, double cap) {
    PointMasses atoms = PointMasses.of(all, 0, cap);
    Density density = Density.of(law, all, cap);
    double lost = cap >= law.maximum() ? 0 : law.survival(cap);
    return new Severity(
        law, count, cap, lost, atoms, density, new Chernoff(count, lost, atoms, density));
  }

  /** The chance of a period with a claim above the cap. */
  double beyond() {
    return -Math.expm1(count.logPgf(-lost));
  }

  /** The share of those periods. Above the cap it is only bracketed. */
  Estimate beyond(Payoff payoff, double x) {
    double chance = beyond();
    if (payoff == Payoff.TAIL || lost == 0) {
      return x <= cap ? Estimate.closedForm(chance) : new Estimate(chance / 2, chance / 2);
    }
    double small = atoms.stopLoss(0) + density.stopLoss(0);
    double large = law.stopLoss(cap) + cap * lost;
    double sum = count.mean() * (large - small * Math.expm1(count.others().logPgf(-lost)));
    return x <= cap ? new Estimate(sum - x * chance, 1e-12 * sum) : new Estimate(sum / 2, sum / 2);
  }
}
