package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.control.Decision;
import org.ruingrid.solvers.control.DynamicControl;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;

class RuinWithStockTest {
  private static final Portfolio BUSINESS = new Portfolio(Laws.exponential(1), 1, 1.2);
  private static final Factor FACTOR = new Factor(0.5, -1, 0.5);

  @Test
  void theBoundsMatchTheQuadraticOfExampleThreeTwo() {
    RuinBounds bounds = new RuinBounds(BUSINESS, Market.scott(0.2, 0, 1, FACTOR, 0));
    assertThat(bounds.upperExponent().orElseThrow())
        .isCloseTo(quadraticRoot(0.2, 1), withinPercentage(1e-9));
    assertThat(bounds.lowerExponent().orElseThrow())
        .isCloseTo(quadraticRoot(0.2, -1), withinPercentage(1e-9));
    assertThat(bounds.lowerConstant(0.3)).isCloseTo(0.7, within(1e-9));
    assertThat(
            new RuinBounds(new Portfolio(Laws.constant(2), 1, 3), bounds.market())
                .lowerConstant(0.3))
        .isCloseTo(Math.exp(-0.6), within(1e-12));
  }

  /** Badaoui's (3.6). */
  private static double quadraticRoot(double drift, double z) {
    double gain = drift * drift / 2 * Math.exp(-2 * z);
    double linear = (1 - 1.2 + gain) / 1.2;
    return (Math.sqrt(linear * linear + 4 * gain / 1.2) - linear) / 2;
  }

  @Test
  void theLocalHoldingSolvesEquationThreeSeven() {
    double x = 6;
    double z = -0.8;
    double k =
        new RuinBounds(BUSINESS, Market.scott(0.2, 0, 2, FACTOR, 1))
                .localInvestment(x, z)
                .orElseThrow()
            * Math.exp(z);
    double theta = quadraticRoot(0.2, z);
    double slope = (quadraticRoot(0.2, z + 1e-4) - quadraticRoot(0.2, z - 1e-4)) / 2e-4;
    double bend = (quadraticRoot(0.2, z + 1e-4) - 2 * theta + quadraticRoot(0.2, z - 1e-4)) / 1e-8;
    double a =
        Math.pow(0.5 * slope * x, 2) / 2
            - (FACTOR.drift(z) * slope + 0.125 * bend) * x
            + 0.02 * Math.exp(-2 * z);
    assertThat(
            theta * theta * k * k / 2
                + (-0.2 * Math.exp(-z) * theta + 0.5 * slope * (x * theta - 1)) * k
                + a)
        .isCloseTo(0, within(1e-7));
  }

  @Test
  void theExtremesOfACurveOverAnExponentialAreFound() {
    Market market =
        new Market(
            new Curve(new double[] {-2, 2}, new double[] {0.01, 0.41}),
            Curve.flat(0),
            Optional.empty(),
            2,
            Optional.of(FACTOR),
            0);
    var scanned =
        IntStream.rangeClosed(-30_000, 30_000)
            .mapToDouble(i -> market.sharpe(i * 1e-4))
            .summaryStatistics();
    assertThat(market.greatestSharpe()).isCloseTo(scanned.getMax(), within(1e-8));
    assertThat(market.leastSharpe()).isCloseTo(scanned.getMin(), within(1e-8));
  }

  /** With no claims, ruin is a Brownian first passage, which only the bridge can see. */
  @Test
  void ruinBetweenStepsCounts() {
    DoubleUnaryOperator normal = t -> Erfc.value(-t / Math.sqrt(2)) / 2;
    double exact =
        normal.applyAsDouble((-1 - 0.6) / Math.sqrt(2))
            + Math.exp(-0.6) * normal.applyAsDouble((-1 + 0.6) / Math.sqrt(2));
    Market moving =
        new Market(
            Curve.flat(0.1),
            Curve.flat(0),
            Optional.of(Curve.flat(0.5)),
            POSITIVE_INFINITY,
            Optional.of(FACTOR),
            0.7);
    for (Market market : List.of(Market.constant(0.1, 0.5, 0, 0), moving)) {
      Checks.assertCovers(
          new RuinSimulation(
                  new Portfolio(Laws.ZERO, 0, 0.1), market, Strategy.constant(2), 0, 1, 2)
              .run(3, 100_000, 0, 1)
              .probability(),
          exact,
          0);
    }
  }

  @Test
  void theCountDoesNotDependOnHowTheBlocksAreShared() {
    Market market = Market.scott(0.2, 0.02, 1, FACTOR, -0.5);
    RuinSimulation simulation =
        new RuinSimulation(BUSINESS, market, Strategy.ofUtility(market, 0.3, 2, 0), 0, 1, 2);
    assertThat(
            IntStream.range(0, 3)
                .mapToLong(part -> simulation.run(5, 7000, part, 3).ruined())
                .sum())
        .isEqualTo(simulation.run(5, 7000, 0, 1).ruined());
  }

  @Test
  void brownesHoldingBeatsItsNeighbours() {
    DiffusionInvestment problem =
        new DiffusionInvestment(0.3, 1.4, Market.constant(0.1, 0.3, 0, 0.4));
    DoubleUnaryOperator ruin =
        k -> Math.exp(-5 * 2 * (0.3 + 0.1 * k) / (0.09 * k * k + 1.96 + 2 * 0.4 * 0.3 * 1.4 * k));
    double best = problem.investment().orElseThrow();
    Checks.assertSolves(problem.ruin(5, POSITIVE_INFINITY), ruin.applyAsDouble(best), Checks.USUAL);
    assertThat(ruin.applyAsDouble(best))
        .isLessThan(ruin.applyAsDouble(best + 0.01))
        .isLessThan(ruin.applyAsDouble(best - 0.01));
  }

  @Test
  void aFactorThatChangesNothingGivesHippAndPlumsValue() {
    Tolerance tolerance = new Tolerance(1e-3);
    double[] capitals = {0, 2, 9};
    Market market =
        new Market(
            Curve.flat(0.1),
            Curve.flat(0.02),
            Optional.of(Curve.flat(0.3)),
            POSITIVE_INFINITY,
            Optional.of(FACTOR),
            0.5);
    for (Law claims : List.of(Laws.gamma(2, 0.5), Laws.pareto(2.5, 1.5))) {
      Portfolio gross = new Portfolio(claims, 1, 1.2);
      List<Decision> found =
          FactorControl.solve(gross, Reinsurance.NONE, market, capitals, new double[3], tolerance);
      List<Decision> marched =
          DynamicControl.investment(
              gross,
              Reinsurance.NONE,
              new DynamicControl.Stock(0.1, 0.3, 0.02),
              capitals,
              Checks.USUAL);
      for (int i = 0; i < capitals.length; i++) {
        Checks.assertAgree(found.get(i).value(), marched.get(i).value());
        Checks.assertMeets(found.get(i).value(), tolerance);
        assertThat(found.get(i).investment())
            .isCloseTo(marched.get(i).investment(), within(0.01 * marched.get(i).investment()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.6})
  void rubiosSolutionLiesBetweenTheBoundsAndMatchesASimulationOfItself(double rho) {
    Market market = Market.scott(0.15, 0, 1.5, FACTOR, rho);
    int columns = 41;
    double[] capitals =
        IntStream.range(0, 61 * columns).mapToDouble(k -> Math.pow(k / columns / 20., 2)).toArray();
    double[] factors =
        IntStream.range(0, capitals.length).mapToDouble(k -> -3 + 0.1 * (k % columns)).toArray();
    List<Decision> found =
        FactorControl.solve(
            BUSINESS, Reinsurance.NONE, market, capitals, factors, new Tolerance(1e-3));
    RuinBounds bounds = new RuinBounds(BUSINESS, market);
    double lower = bounds.lowerExponent().orElseThrow();
    double constant = bounds.lowerConstant(lower);
    for (int k = 0; k < capitals.length; k++) {
      assertThat(found.get(k).value().value())
          .isBetween(
              constant * Math.exp(-lower * capitals[k]),
              Math.exp(-bounds.upperExponent().orElseThrow() * capitals[k]));
      Checks.assertMeets(found.get(k).value(), new Tolerance(1e-3));
    }
    BiFunction<Double, Double, Decision> at =
        (x, z) ->
            found.get(
                (int) Math.min(60, Math.round(20 * Math.sqrt(x))) * columns
                    + (int) Elementary.clamp(Math.round(10 * (z + 3)), 0, columns - 1));
    UniformRandomProvider random = Checks.stream(2);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier claims = BUSINESS.claim().sampler(random);
    double step = 0.01;
    Estimate simulated =
        Checks.average(
            25_000,
            () -> {
              double x = 2.25;
              double z = 0;
              while (x >= 0 && x < 9) {
                double held = at.apply(x, z).investment();
                double shock = normal.sample();
                x =
                    Math.abs(
                        x
                            + (1.2 + 0.15 * held) * step
                            + market.volatilityAt(z)
                                * held
                                * Math.sqrt(step)
                                * (rho * shock + Math.sqrt(1 - rho * rho) * normal.sample()));
                z += FACTOR.drift(z) * step + 0.5 * Math.sqrt(step) * shock;
                if (random.nextDouble() < step) {
                  x -= claims.getAsDouble();
                }
              }
              return x < 0 ? 1 : at.apply(x, z).value().value();
            });
    Checks.assertCovers(simulated, at.apply(2.25, 0.0).value().value(), 0.003);
  }
}
