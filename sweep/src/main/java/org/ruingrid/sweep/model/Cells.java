package org.ruingrid.sweep.model;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.sweep.schema.Field;

/** The cells that one solution serves: their shared parameters, and the place for their outputs. */
public interface Cells {
  int size();

  Tolerance tolerance();

  /** The value of a shared parameter in a cell; NaN if it is neither given nor has a default. */
  double number(Field shared, int cell);

  /** Sets the main output. The status follows from its error and the tolerance. */
  void answer(int cell, Estimate estimate);

  /** Sets a main output to which the tolerance does not apply. */
  void answerAsIs(int cell, Estimate estimate);

  /** Records this job's share of a simulation. The table adds the shares up. */
  void count(int cell, long hits, long trials);

  /**
   * Records this job's share of a simulated quantile, which the given share of all paths exceeds.
   */
  void rank(int cell, RankWindow window, double exceedance, long paths, int parts);

  /**
   * Says that this job has no share in a cell: other parts of the sweep's simulations answer it.
   */
  void pass(int cell);

  /**
   * Sets another output of a simulated cell, after its main one. The table averages the jobs'
   * values, and applies the rule.
   */
  void put(int cell, String column, double value, Finish rule);

  /** Sets the factor of {@link Finish#LESS_MAIN}. */
  void factor(int cell, double factor);

  /**
   * Sets another output that is owed to a tolerance. If it misses that, the cell is inexact and
   * says so.
   */
  void put(int cell, String column, Estimate estimate, Tolerance owed);

  /** Which of {@link #parts} shares of a simulation this job computes. */
  int part();

  int parts();

  void undefined(int cell, String reason);

  /** Sets another output, unless the sweep leaves that column out. */
  void put(int cell, String column, double value);

  /** Sets another output, or leaves it empty and says why. */
  void put(int cell, String column, Figure figure);

  /** Adds a remark to a cell that has its answer. */
  void note(int cell, String remark);

  default double[] numbers(Field shared) {
    double[] numbers = new double[size()];
    for (int cell = 0; cell < numbers.length; cell++) {
      numbers[cell] = number(shared, cell);
    }
    return numbers;
  }
}
