package org.ruingrid.sweep.model;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Tolerance;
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
