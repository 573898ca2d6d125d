package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.Units;
import org.ruingrid.solvers.ruin.Brackets.Choice;

/**
 * Chooses the lattice onto which a plan's claims and premiums round with the least loss, all in one
 * direction. Every step that is tried divides the unit of the round amounts, so these do not move.
 * Among thousands of such steps some nearly divide the few other amounts and the premium too.
 */
final class Rounding {
  /** The amounts that are fitted one by one; each of the others loses half a step on average. */
  private static final int MOST_FITTED = 24;

  private static final int MOST_TRIED = 1 << 18;

  private final List<Portfolio> periods;
  private final Atoms claims;
  private final double income;

  /**
   * Prepares.
   *
   * @param claimsPerPeriod their expected number
   * @param wait the time in which a period earns its premium
   */
  Rounding(List<Portfolio> periods, double claimsPerPeriod, double wait) {
    this.periods = periods;
    income = wait;
    Atoms all = Atoms.NONE;
    for (Portfolio period : periods) {
      all = all.plus(period.claim().atoms().map(y -> y, claimsPerPeriod / periods.size()));
    }
    claims = all.within(0, POSITIVE_INFINITY);
  }

  /**
   * The best lattice with a step of at least {@code finest}, for rounding towards more or less
   * ruin.
   */
  Choice best(double finest, boolean towardsRuin) {
    double dominant = Units.dominant(claims, finest);
    double unit = dominant > 0 ? dominant : MOST_TRIED * finest / 64;
    double[] amounts = new double[MOST_FITTED + periods.size()];
    double[] weights = new double[amounts.length];
    int count = 0;
    double others = 0;
    for (int index : claims.heaviest(claims.size())) {
      if (Units.holds(unit, claims.position(index))) {
        continue;
      }
      if (count < MOST_FITTED) {
        amounts[count] = claims.position(index);
        weights[count++] = claims.mass(index);
      } else {
        others += claims.mass(index) / 2;
      }
    }
    for (Portfolio period : periods) {
      amounts[count] = -period.premium() * income;
      weights[count++] = 1.0 / periods.size();
    }
    Choice best = new Choice(unit, POSITIVE_INFINITY);
    long most = Math.max(1, (long) (unit / finest));
    // The coarsest steps come first, since one that is exact is also the cheapest.
    for (long parts = 1; parts <= most && best.shift() > 0; parts++) {
      parts = parts == MOST_TRIED / 2 ? Math.max(parts, most - MOST_TRIED / 2) : parts;
      double step = unit / parts;
      double loss = others * step;
      for (int i = 0; i < count && loss < best.shift(); i++) {
        loss +=
            weights[i]
                * step
                * Math.abs(cells(amounts[i], step, towardsRuin) - place(amounts[i], step));
      }
      best = loss < best.shift() ? new Choice(step, loss) : best;
    }
    return best;
  }

  /** An amount in steps; one that misses a node by rounding alone lies on it. */
  private static double place(double amount, double step) {
    return Units.holds(step, Math.abs(amount)) ? Math.rint(amount / step) : amount / step;
  }

  private static double cells(double amount, double step, boolean upwards) {
    return upwards ? Math.ceil(place(amount, step)) : Math.floor(place(amount, step));
  }

  /** The plan on a lattice. */
  List<Portfolio> onto(double step, boolean towardsRuin) {
    List<Portfolio> rounded = new ArrayList<>();
    for (Portfolio period : periods) {
      Atoms atoms = period.claim().atoms();
      double[] values = new double[atoms.size()];
      double[] masses = new double[atoms.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = step * cells(atoms.position(i), step, towardsRuin);
        masses[i] = atoms.mass(i);
      }
      double premium = -step * cells(-period.premium() * income, step, towardsRuin) / income;
      rounded.add(new Portfolio(Laws.discrete(values, masses), period.claimRate(), premium));
    }
    return rounded;
  }
}
