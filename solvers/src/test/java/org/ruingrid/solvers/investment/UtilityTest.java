package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.GaussRule;

class UtilityTest {
  private static final Portfolio BUSINESS = new Portfolio(Laws.exponential(0.5), 3, 5);
  private static final Factor FACTOR = new Factor(0.1, 1, 0.3);

  private static Utility problem(Factor factor, double correlation) {
    return new Utility(
        BUSINESS, Market.scott(0.3, 0.04, POSITIVE_INFINITY, factor, correlation), 0.02, 5, 0);
  }

  /** A in closed form, for exponential claims. */
  private static double insurance() {
    double grown = 0.02 * Math.exp(0.2);
    return -5 * (grown - 0.02) / 0.04 + 3 / 0.04 * Math.log((2 - 0.02) / (2 - grown));
  }

  @ParameterizedTest
  @CsvSource({
    "EXPLICIT, UNIT, 0.0016",
    "EXPLICIT, FREE, 0.0016",
    "CRANK_NICOLSON, UNIT, 0.05",
    "CRANK_NICOLSON, FREE, 0.05"
  })
  void bothSchemesAreOfOrderTwoAndKnowTheirError(
      MeshSpec.Scheme scheme, MeshSpec.Boundary boundary, double timeStep) {
    double[] factors = {0, 0.33};
    MeshSpec mesh = new MeshSpec(scheme, boundary, 4, 0.04, timeStep).refined(1);
    List<UtilityMesh.Point> points = UtilityMesh.solve(problem(FACTOR, 0), mesh, factors);
    List<Utility.Optimum> wholeLine = problem(FACTOR, 0).solve(factors, new Tolerance(1e-9));
    for (int i = 0; i < factors.length; i++) {
      assertThat(points.get(i).observedOrder().orElseThrow()).isCloseTo(2, within(0.1));
      assertThat(Math.abs(points.get(i).xi().value() - wholeLine.get(i).xi().value()))
          .isBetween(points.get(i).xi().error() / 2, points.get(i).xi().error());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.6, 0.5})
  void theEquationAgreesWithFeynmanAndKac(double rho) {
    var normal = ZigguratSampler.NormalizedGaussian.of(Checks.stream(1));
    double step = 0.02;
    Estimate u =
        Checks.average(
            30_000,
            () -> {
              double z = -0.5;
              double integral = 0;
              for (int n = 0; n < 250; n++) {
                double before = 0.26 * Math.exp(-z);
                z +=
                    (0.1 * (1 - z) - rho * 0.3 * before) * step
                        + 0.3 * Math.sqrt(step) * normal.sample();
                integral += (before * before + 0.0676 * Math.exp(-2 * z)) / 2 * step;
              }
              return Math.exp(-(1 - rho * rho) * integral / 2);
            });
    double xi = problem(FACTOR, rho).solve(new double[] {-0.5}, Checks.USUAL).get(0).xi().value();
    Checks.assertCovers(u, Math.pow(xi / Math.exp(insurance()), 1 - rho * rho), 1e-4);
  }

  @Test
  void aFactorWithNoNoiseFollowsItsPath() {
    double integral =
        GaussRule.adaptive(t -> 0.0676 * Math.exp(-2 * (1 - 2 * Math.exp(-0.4 * t))), 0, 5, 0);
    Checks.assertSolves(
        problem(new Factor(0.4, 1, 0), 0).solve(new double[] {-1}, Checks.USUAL).get(0).xi(),
        Math.exp(insurance() - integral / 2),
        Checks.USUAL);
  }

  @Test
  void theStableStepThatAnUnstableMeshNamesIsStable() {
    Function<Double, List<UtilityMesh.Point>> solve =
        step ->
            UtilityMesh.solve(
                problem(FACTOR, 0),
                new MeshSpec(MeshSpec.Scheme.EXPLICIT, MeshSpec.Boundary.UNIT, 2, 0.04, step),
                new double[] {0});
    Throwable failure = catchThrowable(() -> solve.apply(0.1));
    assertThat(failure)
        .isInstanceOf(SolverLimitException.class)
        .hasMessageContaining("largest stable time step");
    double stable = Double.parseDouble(failure.getMessage().replaceAll(".* ", ""));
    assertThat(stable)
        .isCloseTo(1 / (0.09 / 0.0016 + 0.0338 * Math.exp(4) + 0.085), withinPercentage(0.01));
    assertThat(solve.apply(stable).get(0).xi().value()).isCloseTo(0.5865, within(1e-3));
  }

  @Test
  void whatCannotBeSolvedSaysWhyAtOnce() {
    assertThatThrownBy(
            () ->
                UtilityMesh.solve(
                    problem(FACTOR, 0),
                    new MeshSpec(
                        MeshSpec.Scheme.CRANK_NICOLSON, MeshSpec.Boundary.UNIT, 2, 1e-11, 1),
                    new double[] {0}))
        .isInstanceOf(SolverLimitException.class)
        .hasMessageContaining("MiB");
    assertThatThrownBy(() -> new Utility(BUSINESS, Market.constant(0.3, 1, 0.04, 0), 1.7, 5, 0))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("diverges before the horizon");
  }
}
