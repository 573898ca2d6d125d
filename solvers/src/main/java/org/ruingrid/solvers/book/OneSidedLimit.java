package org.ruingrid.solvers.book;

import java.util.List;
import java.util.OptionalDouble;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.Refinement;

/**
 * The tail at an amount where the loss may have an atom or its density a jump. If that amount and
 * all atoms lie on nodes, the law is smooth on either side of it, and a line through the two cells
 * on one side has an error of second order.
 */
final class OneSidedLimit {
  private static final double MOST_FIRST_CELLS = 1 << 16;

  private OneSidedLimit() {}

  static boolean accepts(Loss loss, Ask ask) {
    return ask instanceof Ask.Tail tail && firstStep(loss, tail.amount()).isPresent();
  }

  private static OptionalDouble firstStep(Loss loss, double amount) {
    OptionalDouble unit = loss.unitWith(amount / MOST_FIRST_CELLS, amount);
    double wanted = Math.min(amount / 64, unit.orElse(0) / 4);
    for (Loss.Claims claims : loss.sketch()) {
      wanted =
          Lattice.hasNarrowPeak(claims.amount()) ? 0 : Math.min(wanted, claims.amount().scale());
    }
    if (!(amount / wanted <= MOST_FIRST_CELLS)) {
      return OptionalDouble.empty();
    }
    double step = unit.getAsDouble() / Elementary.binaryCeiling(unit.getAsDouble() / wanted);
    return Extrapolation.affords(loss, step / 8, amount)
        ? OptionalDouble.of(step)
        : OptionalDouble.empty();
  }

  static Estimate solve(Loss loss, Ask ask, Tolerance tolerance) {
    Ask.Tail tail = (Ask.Tail) ask;
    Estimate found =
        Extrapolation.of(
                loss,
                tail.amount(),
                firstStep(loss, tail.amount()).orElseThrow(),
                mesh -> {
                  Mesh.Masses masses = loss.masses(mesh);
                  int node = (int) Math.rint(tail.amount() / mesh.step());
                  double[] values = masses.values();
                  double beside =
                      tail.isInclusive()
                          ? values[node] - values[node - 1] / 2
                          : values[node + 1] / 2;
                  return List.of(new Estimate(masses.tail()[node] + beside, 2 * masses.error()));
                },
                limits -> tolerance.isSettledBy(limits.get(0)))
            .get(0);
    return Refinement.doubted(found, tolerance).asProbability();
  }
}
