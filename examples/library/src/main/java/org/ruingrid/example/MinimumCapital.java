package org.ruingrid.example;

import java.util.List;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.ruin.Question;

/**
 * The capital that keeps ruin within ten periods below 1 %, for gamma claims and a 20 % loading.
 */
public final class MinimumCapital {
  private MinimumCapital() {}

  static Estimate solve() {
    Portfolio book = Portfolio.withLoading(Laws.gamma(2, 0.5), 1, 0.2);
    DiscreteRuin ruin = new DiscreteRuin(List.of(book), Arrivals.ONE_CLAIM);
    List<Question> questions = List.of(new Question.Capital(10, 0.01));
    return ruin.answer(questions, new Tolerance(1e-5)).get(0).orElseThrow();
  }

  public static void main(String[] args) {
    System.out.println(solve());
  }
}
