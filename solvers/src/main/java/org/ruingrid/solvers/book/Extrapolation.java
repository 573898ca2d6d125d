package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Richardson;

/** The limit of smooth functions of a loss's law, from meshes whose step halves. */
final class Extrapolation {
  private static final int FIRST_CELLS = 64;
  static final double MOST_CELLS = 1 << 20;
  private static final double MOST_EXACT_CELLS = 1 << 14;
  static final double MOST_WORK = 4e7;

  private Extrapolation() {}

  /**
   * A step of about a given size that comes to divide the loss's landmarks, if they share a unit.
   */
  static double stepNear(Loss loss, double wanted, double finest) {
    double unit = loss.landmarks().commonUnit(finest).orElse(1);
    return unit * Elementary.binaryCeiling(wanted / unit) / 2;
  }

  static double firstStep(Loss loss, double top) {
    return stepNear(loss, top / FIRST_CELLS, top / MOST_CELLS);
  }

  static boolean affords(Loss loss, double step, double top) {
    return top / step <= MOST_CELLS && loss.work(step, top) <= MOST_WORK;
  }

  /** Returns the limits of several figures, each of which a mesh gives with its rounding error. */
  static List<Estimate> of(
      Loss loss,
      double top,
      double firstStep,
      Function<Mesh, List<Estimate>> figures,
      Predicate<List<Estimate>> isSettled) {
    return of(loss, top, firstStep, figures, (limit, mesh) -> limit, isSettled);
  }

  /** The same, where each limit is widened by what the finest mesh may still hide. */
  private static List<Estimate> of(
      Loss loss,
      double top,
      double firstStep,
      Function<Mesh, List<Estimate>> figures,
      BiFunction<Estimate, Mesh, Estimate> widen,
      Predicate<List<Estimate>> isSettled) {
    OptionalDouble unit =
        RoundedLoss.exactStep(loss, Math.min(firstStep * (1 - 1e-9), top / MOST_EXACT_CELLS));
    if (unit.isPresent()) {
      // Every amount lies on these meshes, so if they agree there is nothing to extrapolate.
      double step = Math.min(firstStep, unit.getAsDouble());
      List<Estimate> coarse = figures.apply(Mesh.covering(top, step, Mesh.Rounding.SPREAD));
      List<Estimate> fine = figures.apply(Mesh.covering(top, step / 2, Mesh.Rounding.SPREAD));
      if (IntStream.range(0, fine.size())
          .allMatch(
              i -> Math.abs(fine.get(i).value() - coarse.get(i).value()) <= fine.get(i).error())) {
        return fine;
      }
    }
    List<Mesh> meshes = new ArrayList<>();
    List<Estimate> widened = new ArrayList<>();
    Richardson.limits(
        level -> {
          double step = Math.scalb(firstStep, -level);
          if (level >= Richardson.MESHES && !affords(loss, step, top)) {
            return Optional.empty();
          }
          meshes.add(Mesh.covering(top, step, Mesh.Rounding.SPREAD));
          return Optional.of(figures.apply(meshes.get(level)));
        },
        // Kinks and atoms fall between the nodes, so all of the second-order term may be erratic.
        1,
        (limits, newest) -> {
          widened.clear();
          limits.forEach(limit -> widened.add(widen.apply(limit, meshes.get(meshes.size() - 1))));
          return isSettled.test(widened) || isAllRounding(widened, newest);
        });
    return widened;
  }

  private static boolean isAllRounding(List<Estimate> limits, List<Estimate> newest) {
    return IntStream.range(0, limits.size())
        .allMatch(i -> limits.get(i).error() <= 1.25 * newest.get(i).error());
  }

  static Estimate expected(
      Loss loss,
      double top,
      DoubleUnaryOperator f,
      Estimate offset,
      Predicate<Estimate> isSettled) {
    return of(
            loss,
            top,
            firstStep(loss, top),
            mesh -> List.of(expected(mesh, loss.masses(mesh), top, f, offset)),
            (limit, mesh) ->
                LooseAtoms.widen(
                    limit, loss, mesh, x -> f.applyAsDouble(Math.min(x, top)), isSettled),
            limits -> isSettled.test(limits.get(0)))
        .get(0);
  }

  static Estimate expected(
      Mesh mesh, Mesh.Masses masses, double top, DoubleUnaryOperator f, Estimate offset) {
    double[] tail = masses.tail();
    double before = f.applyAsDouble(0);
    double sum = before;
    double variation = 0;
    for (int k = 0; k * mesh.step() < top; k++) {
      double after = f.applyAsDouble(Math.min(top, (k + 1) * mesh.step()));
      sum += tail[k] * (after - before);
      variation += Math.abs(after - before);
      before = after;
    }
    // Rounding grows steeply towards the end of a mesh, so its average is well below its bound.
    return new Estimate(
        offset.value() + sum, offset.error() + (masses.error() / 2 + 1e-14) * variation);
  }
}
