package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.Question;

/**
 * Brackets a tail, a quantile or ruin within some periods by rounding every amount down and up.
 * That is a proof but for rounding, and it is narrow where a period has few claims or they lie on a
 * lattice: just where the law has the atoms that extrapolation cannot resolve.
 *
 * @param premium comes off the loss of each period
 */
record Brackets(Loss loss, double premium, Tolerance tolerance) {
  private static final double MOST_CELLS = 1.3e6;
  private static final int FIRST_CELLS = 4096;
  private static final int MOST_ROUNDS = 40;

  /** The chance of ruin from each node, and a bound on its rounding. */
  private record Curve(double[] ruin, double error) {}

  /** Refines by as much as a first order calls for. {@code guess} is about the capital. */
  Estimate answer(Question question, double guess) {
    boolean isCapital = question instanceof Question.Capital;
    double reach = isCapital ? 1.5 * guess : ((Question.Probability) question).capital();
    double income = Math.max(0, premium) * question.horizon();
    double finest = (reach + income) / MOST_CELLS;
    Estimate best = new Estimate(0, POSITIVE_INFINITY);
    if (!(finest > 0)) {
      return best;
    }
    double step = Extrapolation.stepNear(loss, (reach + income) / FIRST_CELLS, finest);
    step = Math.min(step, loss.landmarks().commonUnit(finest).orElse(step));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Estimate found = bracket(question, reach + income, step);
      if (found.error() == POSITIVE_INFINITY) {
        reach = 2 * reach + income;
        step *= (reach + income) / step > MOST_CELLS / 4 ? 4 : 1;
        continue;
      }
      best = found.error() < best.error() ? found : best;
      reach = isCapital ? Math.min(reach, 1.01 * (best.value() + best.error()) + step) : reach;
      double top = reach + income;
      double gain =
          Elementary.binaryCeiling(
              Math.max(
                  2,
                  best.error() / (0.8 * tolerance.relative() * best.value() + Tolerance.ABSOLUTE)));
      double finer = step / Math.min(gain, 32);
      while (finer < step
          && (top / finer > MOST_CELLS
              || loss.work(finer, top) + question.horizon() * top / finer
                  > Extrapolation.MOST_WORK)) {
        finer *= 2;
      }
      // A chance is different: its bracket closes all at once, when the nearest atom leaves it.
      boolean isHopeless =
          round > 0
              && (isCapital || !loss.rough(0).claim().atoms().isComplete())
              && gain * top / step > 30 * MOST_CELLS;
      if (tolerance.isSettledBy(best) || finer >= step || isHopeless) {
        break;
      }
      step = finer;
    }
    return best;
  }

  private Estimate bracket(Question question, double top, double step) {
    double place =
        question instanceof Question.Probability asked ? Lattice.snap(asked.capital() / step) : 0;
    Curve down =
        curve(Mesh.covering(top, step, Mesh.Rounding.DOWN), (int) question.horizon(), place % 1);
    Curve up =
        curve(Mesh.covering(top, step, Mesh.Rounding.UP), (int) question.horizon(), place % 1);
    if (!(question instanceof Question.Capital asked)) {
      return between(down.ruin()[(int) place] - down.error(), up.ruin()[(int) place] + up.error());
    }
    double high = firstAtMost(up.ruin(), asked.target() - up.error());
    double low = firstAtMost(down.ruin(), asked.target() + down.error());
    // With a premium, the curve also falls between the nodes.
    return high == POSITIVE_INFINITY
        ? new Estimate(0, high)
        : between(step * Math.max(0, premium == 0 ? low : low - 1), step * high)
            .widen(high == 0 ? 0 : 1e-8 * step);
  }

  /**
   * Takes the capitals to lie a fraction of a step above the nodes. The losses lie on nodes, so
   * only whole steps of the surplus count.
   */
  private Curve curve(Mesh mesh, int horizon, double fraction) {
    Mesh.Masses masses = loss.masses(mesh);
    double[] tail = masses.tail();
    IntToDoubleFunction earned =
        periods -> Math.floor(Lattice.snap(fraction + periods * premium / mesh.step()));
    double[] ruin = new double[mesh.cells()];
    for (int period = horizon; period > 0; period--) {
      Budget.checkpoint();
      long income = (long) (earned.applyAsDouble(period) - earned.applyAsDouble(period - 1));
      double[] later = period == horizon ? ruin : mesh.convolve(masses.values(), ruin);
      // Beyond the mesh, ruin counts as certain; no capital that is asked for gets there.
      ruin =
          LongStream.range(income, income + mesh.cells())
              .mapToDouble(
                  node ->
                      node < 0 || node >= tail.length ? 1 : tail[(int) node] + later[(int) node])
              .toArray();
    }
    return new Curve(ruin, horizon * (masses.error() + 1e-15));
  }

  private static Estimate between(double low, double high) {
    return new Estimate((low + high) / 2, Math.abs(high - low) / 2);
  }

  private static double firstAtMost(double[] curve, double level) {
    return IntStream.range(0, curve.length)
        .filter(k -> curve[k] <= level)
        .asDoubleStream()
        .findFirst()
        .orElse(POSITIVE_INFINITY);
  }
}
