package org.ruingrid.solvers.discrete;

import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of a surplus that is checked at the end of each period. */
public final class DiscreteRuin {

  private final List<Portfolio> periods;
  private final Arrivals arrivals;

  /**
   * Describes the surplus.
   *
   * @param plan the net business of each period; the last one repeats
   */
  public DiscreteRuin(List<Portfolio> plan, Arrivals arrivals) {
    Require.that(!plan.isEmpty(), "a plan needs at least one period");
    int length = plan.size();
    while (length > 1 && plan.get(length - 2).equals(plan.get(length - 1))) {
      length--;
    }
    this.periods = List.copyOf(plan.subList(0, length));
    this.arrivals = arrivals;
  }

  /** Returns R > 0 with E exp(R (S - cZ)) = 1. */
  public Figure adjustmentCoefficient() {
    Portfolio portfolio = periods.get(0);
    if (periods.size() > 1) {
      return Figure.absent("the plan varies");
    }
    if (new PlanPeriod.Claims(portfolio, arrivals).neverLoses()) {
      return Figure.absent("ruin is impossible");
    }
    if (!portfolio.isProfitable()) {
      return Figure.absent("there is no net profit");
    }
    double guess =
        2 * portfolio.expectedProfit() / (portfolio.claimRate() * portfolio.claim().secondMoment());
    return Lundberg.exponent(s -> arrivals.cumulant(portfolio, s) / s, portfolio.claim(), guess);
  }

  /**
   * Answers each question, whose horizon is a whole number or infinite. An answer is empty if no
   * capital is enough.
   */
  public List<Optional<Estimate>> answer(List<Question> questions, Tolerance tolerance) {
    return RuinCurve.answers(solve(questions, tolerance));
  }

  /** The same, with how each answer was found. A capital is infinite if none is enough. */
  public List<Result> solve(List<Question> questions, Tolerance tolerance) {
    List<PlanPeriod> plan =
        periods.stream()
            .<PlanPeriod>map(period -> new PlanPeriod.Claims(period, arrivals))
            .toList();
    return new Surplus(plan, questions, tolerance).solve();
  }
}
