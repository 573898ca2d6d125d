package org.ruingrid.solvers;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A figure, and how it was found.
 *
 * @param dissent a second method whose interval does not meet that of the first. The error then
 *     spans both, and the figure is not to be trusted however small that is
 */
public record Result(Estimate estimate, Method method, Optional<Method> dissent) {
  public Result(Estimate estimate, Method method) {
    this(estimate, method, Optional.empty());
  }

  /** A figure that follows from this one. */
  public Result map(UnaryOperator<Estimate> change) {
    return new Result(change.apply(estimate), method, dissent);
  }

  /** A figure that follows from this one and another, and is no surer than either. */
  public Result with(Result other, Estimate joined) {
    boolean isOtherWeaker =
        dissent.isEmpty()
            && (other.dissent.isPresent()
                || method == Method.CLOSED_FORM
                || other.method.assurance().compareTo(method.assurance()) > 0);
    return (isOtherWeaker ? other : this).map(unused -> joined);
  }

  /** The method, as a table shows it. */
  public String describe() {
    return dissent.isEmpty()
        ? method.describe()
        : method.word() + " against " + dissent.get().word() + " (estimated)";
  }
}
