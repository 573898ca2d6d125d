package org.ruingrid.solvers.ruin;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Roots;

/**
 * The positive root of a convex cumulant function that falls at 0: the exponent in Lundberg's bound
 * and its relatives.
 */
public final class Lundberg {
  private Lundberg() {}

  /**
   * Returns the root, or why there is none.
   *
   * @param cumulantOverS the function divided by its argument, which makes it increase from a
   *     negative value
   * @param claim the law whose moment generating function it contains
   */
  public static Figure exponent(DoubleUnaryOperator cumulantOverS, Law claim, double guess) {
    if (claim.tailRate() == 0) {
      return Figure.absent("the claims are heavy-tailed: they have no moment generating function");
    }
    OptionalDouble root =
        Roots.ofIncreasing(
            cumulantOverS, guess > 0 && Double.isFinite(guess) ? guess : 1, claim.tailRate());
    return root.isPresent()
        ? Figure.of(root.getAsDouble())
        : Figure.absent("Lundberg's equation has no positive root");
  }
}
