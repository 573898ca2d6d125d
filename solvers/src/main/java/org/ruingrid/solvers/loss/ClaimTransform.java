package org.ruingrid.solvers.loss;

import java.util.ArrayList;
import java.util.List;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The Laplace transform L of an amount Y up to a cap, in the form U(s) = (L(s) - 1 + s E Y) / s.
 * That is what is left of it once the mean is taken out, and it keeps its digits for the smallest
 * s.
 */
public final class ClaimTransform {
  /** A bound on the rounding of {@link #unpaid}, as a share of its modulus. */
  public static final double ROUNDING = 0x1p-48;

  /** So many terms of the exponential series are exact up to this modulus. */
  private static final int MOMENTS = 24;

  private static final double MOMENT_REACH = 2;

  private final PointMasses atoms;
  private final Density density;

  /** The ends of groups of atoms, each within a power of two. */
  private final List<Group> groups = new ArrayList<>();

  /** The atoms before {@code end}, by the means of (Y / unit)^k / k!. */
  private record Group(int end, double unit, double[] moments) {}

  public ClaimTransform(Law law, double cap) {
    Law capped = law.cappedAt(cap);
    Atoms all = capped.atoms();
    atoms = PointMasses.of(all, 0, cap);
    density = Density.of(capped, all, cap);
    double[] moments = new double[MOMENTS + 1];
    double unit = 0;
    for (int i = 0; i < atoms.size(); ) {
      double next = Elementary.binaryCeiling(atoms.positions[i]);
      double[] before = moments;
      moments = new double[MOMENTS + 1];
      for (int k = 2; k <= MOMENTS; k++) {
        moments[k] = before[k] * Math.pow(unit / next, k);
      }
      unit = next;
      for (; i < atoms.size() && atoms.positions[i] <= unit; i++) {
        double term = atoms.masses[i];
        for (int k = 1; k <= MOMENTS; k++) {
          term *= atoms.positions[i] / unit / k;
          moments[k] += term;
        }
      }
      groups.add(new Group(i, unit, moments));
    }
  }

  /** The mean of the capped amount. */
  public double mean() {
    return atoms.stopLoss(0) + density.stopLoss(0);
  }

  /**
   * The share by which the law that was fitted differs from the true one. That is the same at every
   * point, so an inversion does not magnify it as it does {@link #ROUNDING}.
   */
  public double misfit() {
    return ROUNDING + density.relativeMisfit();
  }

  /** How many atoms a point of this modulus takes one by one. */
  public int cost(double modulus) {
    return atoms.size() - Elementary.countAtMost(atoms.positions, 1 / modulus);
  }

  /** Returns U(s), the integral of (1 - e^(-sy)) P(Y > y). */
  public Complex unpaid(Complex s) {
    int first = 0;
    Complex sum = Complex.ZERO;
    for (int g = groups.size() - 1; g >= 0 && first == 0; g--) {
      Group group = groups.get(g);
      if (s.abs() * group.unit() <= MOMENT_REACH) {
        Complex z = s.times(-group.unit());
        for (int k = MOMENTS; k >= 2; k--) {
          sum = sum.plus(group.moments()[k]).times(z);
        }
        sum = sum.times(z);
        first = group.end();
      }
    }
    for (int i = first; i < atoms.size(); i++) {
      sum = sum.plus(s.times(-atoms.positions[i]).expBeyondLinear().times(atoms.masses[i]));
    }
    sum = sum.over(s);
    for (Panel panel : density.panels()) {
      sum = sum.minus(panel.growth(s.times(-1)));
    }
    return sum;
  }
}
