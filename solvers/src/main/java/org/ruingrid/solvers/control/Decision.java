package org.ruingrid.solvers.control;

import java.util.Collections;
import java.util.List;
import org.ruingrid.solvers.Estimate;

/**
 * The optimum at one capital.
 *
 * @param action the retention or the franchise to choose there; NaN if there is none to choose
 * @param investment the amount to hold in the stock there
 */
public record Decision(Estimate value, double action, double investment) {
  static List<Decision> everywhere(double[] capitals, double value, double action) {
    return Collections.nCopies(capitals.length, new Decision(Estimate.exact(value), action, 0));
  }
}
