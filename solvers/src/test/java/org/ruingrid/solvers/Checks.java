package org.ruingrid.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.ruingrid.solvers.ruin.Question;

/** Assertions about estimates. */
public final class Checks {
  public static final Tolerance USUAL = new Tolerance(1e-5);

  private Checks() {}

  /** The estimate's own error must reach a value that is known to {@code uncertainty}. */
  public static void assertCovers(Estimate estimate, double truth, double uncertainty) {
    assertThat(Math.abs(estimate.value() - truth))
        .as("the distance from %s to %s", estimate, truth)
        .isLessThanOrEqualTo(estimate.error() + uncertainty);
  }

  /** It must also meet the tolerance. */
  public static void assertSolves(Estimate estimate, double truth, Tolerance tolerance) {
    assertCovers(estimate, truth, 1e-11 * Math.abs(truth));
    assertMeets(estimate, tolerance);
  }

  public static void assertMeets(Estimate estimate, Tolerance tolerance) {
    assertThat(tolerance.isMetBy(estimate)).as("%s meets %s", estimate, tolerance).isTrue();
  }

  public static void assertAgree(Estimate first, Estimate second) {
    assertCovers(first, second.value(), second.error());
  }

  public static void assertAtMost(Estimate smaller, Estimate larger) {
    assertThat(smaller.value() - smaller.error())
        .as("%s is at most %s", smaller, larger)
        .isLessThanOrEqualTo(larger.value() + larger.error());
  }

  public static List<Question> probabilities(double horizon, double... capitals) {
    return Arrays.stream(capitals)
        .<Question>mapToObj(capital -> new Question.Probability(horizon, capital))
        .toList();
  }

  public static List<Estimate> present(List<Optional<Estimate>> answers) {
    return answers.stream().map(Optional::orElseThrow).toList();
  }

  public static UniformRandomProvider stream(long seed) {
    return new SplitMix64(seed);
  }

  /** The mean of some draws, with a 99.99 % interval. */
  public static Estimate average(int count, DoubleSupplier draw) {
    double[] draws = DoubleStream.generate(draw).limit(count).toArray();
    double mean = Arrays.stream(draws).average().orElseThrow();
    return new Estimate(
        mean,
        3.9 * Math.sqrt(Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).sum()) / count);
  }
}
