package org.ruingrid.solvers.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;

/**
 * The best dividend strategy on one mesh, built band by band (Azcue and Muler).
 *
 * <p>Where no dividend is paid, the value solves c V' = δ V + λ (V(0) S(x) + ∫ V'(x - y) S(y) dy);
 * where one is, V' = 1. The first barrier is where the slope of the equation's solution is least.
 * If, above it, waiting would somewhere beat paying, a new band starts at the highest capital from
 * which the solution's slope just comes back down to 1, and ends where it does. The unknowns are
 * the average slopes of the cells.
 */
final class BandStrategy implements Convergence.Solution {
  /** A band in which nothing is paid. */
  record Band(double from, double barrier) {}

  /** The least slope, the cell that holds it, and its place. */
  private record Lowest(double slope, int cell, double place) {}

  private final Portfolio portfolio;
  private final double discount;
  private final double step;
  private final double[] capitals;
  private final Atoms atoms;
  private final double[] tail;

  /**
   * The weight, in a cell's equation, of the slope so many cells before; 0 from {@link #memory} on.
   */
  private final double[] kernel;

  private final int memory;
  private final List<Band> bands = new ArrayList<>();
  private double[] slopes;
  private double[] values;

  private BandStrategy(
      Portfolio portfolio, double discount, double step, int mostCells, double[] capitals) {
    this.portfolio = portfolio;
    this.discount = discount;
    this.step = step;
    this.capitals = capitals;
    atoms = portfolio.claim().atoms();
    tail = Lattice.tail(portfolio.claim(), 0, step, mostCells);
    kernel = new double[mostCells];
    int used = 0;
    for (int k = 0; k < mostCells; k++) {
      kernel[k] = portfolio.claimRate() * step * (tail[k] + (k > 0 ? tail[k - 1] : 0)) / 2;
      if (kernel[k] > 1e-20 * kernel[0]) {
        used = k;
      }
    }
    memory = used + 1;
    slopes = new double[mostCells];
    values = new double[0];
  }

  /** Empty if the barriers may lie beyond {@code mostCells} cells. */
  static Optional<BandStrategy> solve(
      Portfolio portfolio, double discount, double step, int mostCells, double[] capitals) {
    BandStrategy strategy = new BandStrategy(portfolio, discount, step, mostCells, capitals);
    return strategy.build() ? Optional.of(strategy) : Optional.empty();
  }

  private boolean build() {
    int cells = marchToLastBarrier();
    if (cells < 0) {
      return false;
    }
    slopes = Arrays.copyOf(slopes, cells);
    Lowest first = lowest(slopes, 0, 1);
    double atZero =
        (discount + portfolio.claimRate() * portfolio.claim().survival(0)) / portfolio.premium();
    if (atZero <= first.slope()) {
      first = new Lowest(atZero, -1, 0);
    }
    double start = 1 / first.slope();
    for (int i = 0; i < cells; i++) {
      slopes[i] = i <= first.cell() ? slopes[i] * start : 1;
    }
    bands.add(new Band(0, first.place()));
    double[] response = new double[0];
    for (int barrier = first.cell(); ; ) {
      integrate(start);
      double[] gains = new double[cells];
      int violation = barrier + 1;
      for (; violation < cells; violation++) {
        gains[violation] =
            known(slopes, violation, values[violation], start) - ownWeight() * slopes[violation];
        if (gains[violation] < -1e-9 * portfolio.premium()) {
          break;
        }
      }
      if (violation >= cells - 1) {
        return true;
      }
      for (int i = violation + 1; i < cells; i++) {
        gains[i] = known(slopes, i, values[i], start) - ownWeight();
      }
      if (response.length == 0) {
        response = impulseResponse(cells);
      }
      barrier = addBand(barrier, violation, gains, response);
    }
  }

  /**
   * Solves the equation from V(0) = 1 until no barrier can lie further out: there δV + λ E min(Y,
   * x) exceeds c. Returns the cells used, or -1.
   */
  private int marchToLastBarrier() {
    double value = 1;
    double least =
        (discount + portfolio.claimRate() * portfolio.claim().survival(0)) / portfolio.premium();
    double attained = 1 / least;
    double paidOut = 0;
    int end = Integer.MAX_VALUE;
    for (int i = 0; i < slopes.length && i < end; i++) {
      if (i % 64 == 0) {
        Budget.checkpoint();
      }
      slopes[i] = known(slopes, i, value, 1) / ownWeight();
      value += step * slopes[i];
      paidOut += portfolio.claimRate() * step * tail[i];
      attained = slopes[i] < least ? value / slopes[i] : attained + step;
      least = Math.min(least, slopes[i]);
      if (end == Integer.MAX_VALUE && discount * attained + paidOut > portfolio.premium()) {
        end = i + i / 16 + 8;
      }
    }
    return end <= slopes.length ? end : -1;
  }

  /** The right side of cell i's equation, without that cell's own slope. */
  private double known(double[] earlier, int i, double value, double start) {
    double sum = discount * value + portfolio.claimRate() * start * tail[i];
    double other = 0;
    int k = Math.min(i, memory - 1);
    for (; k > 1; k -= 2) {
      sum += kernel[k] * earlier[i - k];
      other += kernel[k - 1] * earlier[i - k + 1];
    }
    return sum + other + (k == 1 ? kernel[1] * earlier[i - 1] : 0);
  }

  private double ownWeight() {
    return portfolio.premium() - discount * step / 2 - kernel[0];
  }

  /** How the slopes answer a unit of imbalance in the first cell. */
  private double[] impulseResponse(int cells) {
    double[] response = new double[cells];
    double value = 0;
    for (int i = 0; i < cells; i++) {
      if (i % 64 == 0) {
        Budget.checkpoint();
      }
      response[i] = (i == 0 ? 1 : known(response, i, value, 0)) / ownWeight();
      value += step * response[i];
    }
    return response;
  }

  /**
   * Lowers the start of the new band, which raises its slopes, until the least of them is 1.
   * Returns the cell of its barrier.
   */
  private int addBand(int lastBarrier, int violation, double[] gains, double[] response) {
    double[] trial = slopes.clone();
    for (int j = violation; j < trial.length; j++) {
      addResponse(trial, j, gains[j], response);
    }
    int from = violation;
    double share = 1;
    while (from > lastBarrier + 1) {
      Budget.checkpoint();
      double before = lowest(trial, violation, values[0]).slope();
      from--;
      addResponse(trial, from, gains[from], response);
      double after = lowest(trial, violation, values[0]).slope();
      if (after >= 1) {
        share = (1 - before) / (after - before);
        addResponse(trial, from, (share - 1) * gains[from], response);
        break;
      }
    }
    Lowest top = lowest(trial, violation, values[0]);
    System.arraycopy(trial, from, slopes, from, top.cell() + 1 - from);
    bands.add(new Band((from + 1 - share) * step, top.place()));
    return top.cell();
  }

  private static void addResponse(double[] target, int at, double size, double[] response) {
    for (int i = at; i < target.length; i++) {
      target[i] += size * response[i - at];
    }
  }

  /**
   * The slope drops at an atom of the claims, so its least value may be the one just after an atom,
   * which no cell's average shows.
   */
  private Lowest lowest(double[] cellSlopes, int from, double start) {
    int best = from;
    for (int i = from; i < cellSlopes.length; i++) {
      if (cellSlopes[i] < cellSlopes[best]) {
        best = i;
      }
    }
    double offset = 0;
    if (best > from && best + 1 < cellSlopes.length) {
      double curvature = cellSlopes[best - 1] - 2 * cellSlopes[best] + cellSlopes[best + 1];
      offset = curvature > 0 ? (cellSlopes[best - 1] - cellSlopes[best + 1]) / (2 * curvature) : 0;
    }
    Lowest lowest = new Lowest(cellSlopes[best], best, (best + 0.5 + offset) * step);
    double weight = portfolio.claimRate() * start / portfolio.premium();
    double continuousMass = 1 - atoms.totalMass();
    for (int i = atoms.countAtMost(from * step);
        i < atoms.countAtMost((cellSlopes.length - 3) * step);
        i++) {
      double jump = atoms.position(i);
      int cell = (int) (jump / step);
      // Only the term with the survival function jumps; the rest is continued from the next two
      // cells.
      double next = cellSlopes[cell + 1] - weight * tail[cell + 1];
      double rest =
          next
              - (cellSlopes[cell + 2] - weight * tail[cell + 2] - next)
                  * (cell + 1.5 - jump / step);
      double after =
          rest
              + weight
                  * (continuousMass < 1e-12
                      ? atoms.massFrom(i + 1)
                      : portfolio.claim().survival(jump));
      if (after < lowest.slope() && after > 0.9 * lowest.slope()) {
        lowest = new Lowest(after, cell, jump);
      }
    }
    return lowest;
  }

  private void integrate(double start) {
    values = new double[slopes.length + 1];
    values[0] = start;
    for (int i = 0; i < slopes.length; i++) {
      values[i + 1] = values[i] + step * slopes[i];
    }
  }

  List<Band> bands() {
    return bands;
  }

  int cells() {
    return slopes.length;
  }

  @Override
  public double value(int point) {
    int cell = (int) Math.min(capitals[point] / step, slopes.length);
    return values[cell]
        + (capitals[point] - cell * step) * (cell < slopes.length ? slopes[cell] : 1);
  }

  @Override
  public double residual(int point) {
    return 1e-9 * value(point);
  }

  @Override
  public boolean resolvesActions() {
    return step <= 0.01 * portfolio.claim().scale();
  }
}
