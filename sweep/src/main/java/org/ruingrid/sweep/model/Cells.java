package org.ruingrid.sweep.model;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.schema.Field;

/**
 * The cells that one solution serves: their shared parameters, and the place for their outputs. A
 * cell's main output is set first. A column that the sweep leaves out is ignored.
 */
public interface Cells {
  int size();

  Tolerance tolerance();

  /** The value of a shared parameter in a cell; NaN if it is neither given nor has a default. */
  double number(Field shared, int cell);

  /** Which of the {@link #parts} of a simulation is to be drawn now. */
  int part();

  /** The number of parts of these cells' simulation, as {@link Solver#parts} gives it. */
  int parts();

  /**
   * Sets the main output. The cell is inexact if its error misses the tolerance, or if a second
   * method dissents.
   */
  void answer(int cell, Result result);

  /** Sets a main output to which the tolerance does not apply. */
  void answerAsIs(int cell, Result result);

  /**
   * Sets what this part of a simulation says of the main output. Once the parts are merged, the
   * cell is inexact only if its error is infinite.
   */
  void answer(int cell, Statistic statistic, Method method);

  /** Sets what this part of a simulation says of another output. */
  void put(int cell, String column, Statistic statistic);

  /** Sets another output with its error, which is NaN if it is not known. */
  void put(int cell, String column, Estimate estimate);

  /**
   * Sets another output that is owed to a tolerance. If it misses that, the cell is inexact and
   * says so.
   */
  default void put(int cell, String column, Estimate estimate, Tolerance owed) {
    put(cell, column, estimate, owed, 0);
  }

  /** The same, but {@code spared} of the error is not held against it. All of it is stored. */
  void put(int cell, String column, Estimate estimate, Tolerance owed, double spared);

  /** Sets another output, whose error is not known. */
  void put(int cell, String column, double value);

  /** Sets another output, whose error is not known, or leaves it empty and says why. */
  void put(int cell, String column, Figure figure);

  void undefined(int cell, String reason);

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
