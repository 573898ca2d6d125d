package org.ruingrid.sweep.model;

/** Solves cells that differ in their model's shared parameters alone. */
@FunctionalInterface
public interface Solver {
  /** A simulation is split into parts of about so many paths. */
  int PATHS_PER_PART = 1 << 17;

  /**
   * Gives every cell its outputs. Throws {@link NoAnswerException} if none of them has an answer.
   */
  void solve(Cells cells);

  /**
   * The work of one solution relative to others of the sweep, where that is known beforehand; else
   * 0.
   */
  default double cost() {
    return 0;
  }

  /** The number of paths, for a simulation, which may be split over jobs; else 0. */
  default double paths() {
    return 0;
  }

  /**
   * In how many parts it is solved, given the number of jobs that share its cells. A simulation has
   * as many as its own paths call for, so that no other cell changes its result.
   */
  default int parts(int jobs) {
    return (int) Math.max(1, Math.ceil(paths() / PATHS_PER_PART));
  }

  /**
   * The default tolerance, where these parameters call for a looser one than the model's; else 0.
   */
  default double tolerance() {
    return 0;
  }

  /** Adds what must be known of a solver before it runs. */
  record Weighed(Solver solver, double cost, double paths, double tolerance) implements Solver {
    @Override
    public void solve(Cells cells) {
      solver.solve(cells);
    }
  }

  /** A simulation whose result is the same in any number of parts. */
  record Divisible(Solver solver, double cost, double paths) implements Solver {
    @Override
    public void solve(Cells cells) {
      solver.solve(cells);
    }

    @Override
    public int parts(int jobs) {
      return jobs;
    }
  }
}
