package org.ruingrid.solvers.retention;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

class OptimalRetentionTest {
  private static OptimalRetention problem(Law claims, Treaty treaty, double riskAversion) {
    return new OptimalRetention(
        Portfolio.withLoading(claims, 1, 0.2),
        new Reinsurance(treaty, 0.3, 0),
        Arrivals.ONE_CLAIM,
        riskAversion);
  }

  @Test
  void theBestShareOfExponentialClaimsSolvesItsFirstOrderCondition() {
    // 1 / (1 - βb) = 1.3
    assertThat(problem(Laws.exponential(1), Treaty.PROPORTIONAL, 0.4).bestRetention())
        .isCloseTo(0.3 / 1.3 / 0.4, withinPercentage(1e-7));
    assertThat(
            problem(Laws.exponential(1), Treaty.PROPORTIONAL, 50)
                .reinsurance()
                .netPremium(Portfolio.withLoading(Laws.exponential(1), 1, 0.2), 1. / 13))
        .isZero();
  }

  @Test
  void withPoissonCountsTheBestCapIsTheLogarithmOfThePriceForAnyLaw() {
    OptimalRetention problem =
        new OptimalRetention(
            Portfolio.withLoading(Laws.pareto(2.5, 1.5), 5, 0.25),
            new Reinsurance(Treaty.EXCESS_OF_LOSS, 0.3, 0),
            Arrivals.Count.poisson(5),
            0.1);
    assertThat(problem.bestRetention()).isCloseTo(Math.log(1.3) / 0.1, withinPercentage(1e-5));
  }

  @Test
  void aShareOfAHeavyTailHasNoFiniteCost() {
    assertThatThrownBy(problem(Laws.lognormal(0, 1), Treaty.PROPORTIONAL, 0.1)::bestRetention)
        .isInstanceOf(NoAnswerException.class);
  }

  @Test
  void twoScenariosHaveAClosedForm() {
    Assets.Holding holding =
        new Assets.Scenarios(new double[][] {{0.2}, {-0.1}}, new double[] {0.5, 0.5}).best(2);
    assertThat(holding.amounts()[0]).isCloseTo(Math.log(2) / 0.3 / 2, withinPercentage(1e-9));
  }

  @Test
  void anArbitrageHasNoAnswer() {
    List<Assets> free =
        List.of(
            new Assets.Scenarios(new double[][] {{0.2}, {0}}, new double[] {0.5, 0.5}),
            new Assets.Scenarios(new double[][] {{0.2}, {0.1}}, new double[] {0.5, 0.5}),
            new Assets.Scenarios(
                new double[][] {{0.2, 0.1}, {-0.1, -0.1}, {0.3, 0.3}},
                new double[] {0.3, 0.4, 0.3}),
            new Assets.Normal(new double[] {0.1, 0.2}, new double[][] {{1, 1}, {1, 1}}));
    for (Assets assets : free) {
      assertThatThrownBy(() -> assets.best(1))
          .isInstanceOf(NoAnswerException.class)
          .hasMessageContaining("arbitrage");
    }
  }

  @Test
  void theValueSumsItsGeometricSeries() {
    ExponentialCost cost = new ExponentialCost(0.5, 1, 2, 0.9);
    Checks.assertSolves(
        cost.value(Math.log(2), 3, 2), Math.exp(-1) * (1 + 1.8 + 3.24 + 2 * 5.832), Checks.USUAL);
    Checks.assertSolves(cost.value(0, POSITIVE_INFINITY, 0), 10, Checks.USUAL);
    assertThatThrownBy(() -> cost.value(1, POSITIVE_INFINITY, 0))
        .isInstanceOf(NoAnswerException.class);
  }
}
