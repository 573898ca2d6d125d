package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ruingrid.solvers.Checks.USUAL;
import static org.ruingrid.solvers.Checks.assertCovers;
import static org.ruingrid.solvers.Checks.assertMeets;
import static org.ruingrid.solvers.Checks.assertSolves;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.law.Laws;

class AggregateLossTest {
  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  /** A geometric sum of exponential claims is 0, or else exponential itself. */
  @ParameterizedTest
  @CsvSource({"0.01, 1e-3", "3, 1", "5000, 1e7"})
  void aGeometricSumOfExponentialClaimsHasItsClosedForm(double count, double unit) {
    AggregateLoss loss = new AggregateLoss(Laws.exponential(unit), new ClaimCount(count, 1));
    double chance = count / (1 + count);
    double scale = unit * (1 + count);
    double[] amounts = {0, 0.01 * scale, scale, 9 * scale};
    List<Estimate> tails = loss.tails(amounts, USUAL);
    List<Estimate> stopLosses = loss.stopLosses(amounts, USUAL);
    for (int i = 0; i < amounts.length; i++) {
      double tail = chance * Math.exp(-amounts[i] / scale);
      assertSolves(tails.get(i), tail, USUAL);
      assertSolves(stopLosses.get(i), scale * tail, USUAL);
    }
    assertSolves(loss.quantile(1e-6, USUAL), scale * Math.log(chance / 1e-6), USUAL);
    assertSolves(loss.quantile(1.01 * chance / (1 + 0.01 * chance), USUAL), 0, USUAL);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.2", "40, 2.5", "1e6, 0.7"})
  void aPoissonSumOfGammaClaimsIsAMixtureOfGammaLaws(double count, double shape) {
    double unit = 1234;
    AggregateLoss loss = new AggregateLoss(Laws.gamma(shape, unit), ClaimCount.poisson(count));
    for (double exceedance : new double[] {0.1, 1e-6}) {
      Estimate quantile = loss.quantile(exceedance, USUAL);
      assertMeets(quantile, USUAL);
      double low = (quantile.value() - quantile.error()) / unit;
      double high = (quantile.value() + quantile.error()) / unit;
      assertThat(exceedance)
          .isBetween(
              mix(count, n -> RegularizedGamma.Q.value(n * shape, high)) * (1 - 1e-8),
              mix(count, n -> RegularizedGamma.Q.value(n * shape, low)) * (1 + 1e-8));
      double stopLoss =
          mix(
              count,
              n ->
                  n * shape * RegularizedGamma.Q.value(n * shape + 1, low)
                      - low * RegularizedGamma.Q.value(n * shape, low));
      Estimate found = loss.stopLosses(new double[] {low * unit}, USUAL).get(0);
      assertCovers(found, unit * stopLoss, 1e-8 * unit * stopLoss);
      assertMeets(found, USUAL);
    }
  }

  private static double mix(double mean, DoubleUnaryOperator given) {
    double reach = 30 + 12 * Math.sqrt(mean);
    double sum = 0;
    for (long n = (long) Math.max(1, mean - reach); n < mean + reach; n++) {
      sum += Math.exp(n * Math.log(mean) - mean - LogGamma.value(n + 1)) * given.applyAsDouble(n);
    }
    return sum;
  }

  /** The amounts are in thousands but for one, so the sum clusters without lying on a lattice. */
  @ParameterizedTest
  @CsvSource({"0.5, 0", "12, 0", "12, 0.37", "300, 0.37"})
  void nearlyRoundClaimsMatchPanjersRecursion(double count, double cents) {
    double[] chances = {0.5, 0.3, 0.19, 0.01};
    double odd = 7000 + cents;
    AggregateLoss loss =
        new AggregateLoss(
            Laws.discrete(new double[] {1000, 2000, 3000, odd}, chances),
            ClaimCount.poisson(count));
    double[] round = new double[2000];
    round[0] = Math.exp(-count * 0.99);
    for (int k = 1; k < round.length; k++) {
      for (int j = 1; j <= Math.min(3, k); j++) {
        round[k] += count * chances[j - 1] * j / k * round[k - j];
      }
    }
    double x = 1000 * Math.rint(1.75 * count + 6 * Math.sqrt(count)) + 0.5;
    double tail = 0;
    double stopLoss = 0;
    double weight = Math.exp(-0.01 * count);
    for (int n = 0; n < 60; weight *= 0.01 * count / ++n) {
      for (int k = 0; k < round.length; k++) {
        double excess = 1000.0 * k + n * odd - x;
        tail += excess > 0 ? weight * round[k] : 0;
        stopLoss += weight * round[k] * Math.max(0, excess);
      }
    }
    assertSolves(loss.tails(new double[] {x}, USUAL).get(0), tail, USUAL);
    assertSolves(loss.stopLosses(new double[] {x}, USUAL).get(0), stopLoss, USUAL);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTailTheQuantileAndTheStopLossAgreeWithEachOther(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    AggregateLoss loss =
        new AggregateLoss(
            RandomLaws.of(seed, random).law(),
            new ClaimCount(
                Math.pow(10, random.nextDouble(-0.5, 3)), seed % 3 == 0 ? 4 : POSITIVE_INFINITY));
    Estimate quantile = loss.quantile(0.005, USUAL);
    assertMeets(quantile, USUAL);
    double low = (quantile.value() - quantile.error()) * (1 - 1e-9);
    double high = quantile.value() + quantile.error();
    double[] amounts = {0.99 * low, low, high};
    List<Estimate> tails = loss.tails(amounts, USUAL);
    Checks.assertAtMost(tails.get(2), Estimate.exact(0.005));
    Checks.assertAtMost(Estimate.exact(0.005), tails.get(1));

    // The slope of the stop loss is minus the tail.
    List<Estimate> stopLosses = loss.stopLosses(amounts, USUAL);
    stopLosses.forEach(stopLoss -> assertMeets(stopLoss, USUAL));
    Estimate slope =
        new Estimate(
            (stopLosses.get(0).value() - stopLosses.get(1).value()) / (0.01 * low),
            (stopLosses.get(0).error() + stopLosses.get(1).error()) / (0.01 * low));
    Checks.assertAtMost(tails.get(1), slope);
    Checks.assertAtMost(slope, tails.get(0));
  }
}
