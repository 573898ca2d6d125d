package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.ruingrid.solvers.Estimate;

/**
 * What spreading may add to the mean of a function that has a kink at an atom. If the atom lies
 * just beside a node, finer meshes keep that node and with it the bias, so their differences do not
 * show it.
 */
final class LooseAtoms {
  private LooseAtoms() {}

  /** Widens a limit of E f(L) by the bias of its finest mesh. */
  static Estimate widen(
      Estimate limit, Loss loss, Mesh mesh, DoubleUnaryOperator f, Predicate<Estimate> isSettled) {
    double atomic = loss.atomicShare();
    if (atomic < 1e-12 || loss.unitWith(mesh.step() * (1 - 1e-9)).isPresent()) {
      return limit;
    }
    double[] masses = loss.masses(mesh).values();
    double bias = bias(mesh, masses, f, atomic);
    if (bias < limit.error() / 4 || isSettled.test(limit.widen(bias))) {
      return limit.widen(bias);
    }
    // An atom that stays on its node when it is rounded both ways has no bias.
    double[] up = loss.masses(new Mesh(mesh.step(), mesh.cells(), Mesh.Rounding.UP)).values();
    double[] down = loss.masses(new Mesh(mesh.step(), mesh.cells(), Mesh.Rounding.DOWN)).values();
    double[] loose = new double[masses.length];
    Arrays.setAll(loose, k -> masses[k] - Math.min(up[k], down[k]));
    return limit.widen(Math.min(bias, bias(mesh, loose, f, atomic)));
  }

  /** Each kink, times the most by which two nodes near it stand out from their neighbours. */
  private static double bias(Mesh mesh, double[] masses, DoubleUnaryOperator f, double atomic) {
    double bias = 0;
    double here = f.applyAsDouble(mesh.step());
    double rise = here - f.applyAsDouble(0);
    for (int k = 1; k < masses.length; k++) {
      double next = f.applyAsDouble((k + 1) * mesh.step());
      double spike = 0;
      for (int j = Math.max(2, k - 3); j <= k + 2 && j + 2 < masses.length; j++) {
        spike = Math.max(spike, masses[j] + masses[j + 1] - masses[j - 1] - masses[j + 2]);
      }
      bias += Math.min(spike, atomic) * Math.abs(next - here - rise) / 2;
      rise = next - here;
      here = next;
    }
    return bias;
  }
}
