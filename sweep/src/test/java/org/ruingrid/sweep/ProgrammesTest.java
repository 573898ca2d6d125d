package org.ruingrid.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.sweep.tree.BadInputException;

/** Identities that any programme must keep, on seeded books in any unit of money. */
class ProgrammesTest {
  static IntStream seeds() {
    return IntStream.range(0, 6);
  }

  /** A random line, whose claims have a mean of {@code unit}. */
  private record Line(double unit, String keys) {
    static Line of(int seed, double unit) {
      SplittableRandom random = new SplittableRandom(seed);
      String family = List.of("gamma", "lognormal", "weibull", "inverse-gaussian").get(seed % 4);
      double count = random.nextDouble(3, 40);
      return new Line(
          unit,
          "claims: {distribution: %s, mean: %s, cv: %s}, claim_count: {distribution: %s, mean: %s}"
              .formatted(
                  family,
                  unit,
                  random.nextDouble(0.7, 1.8),
                  seed % 3 == 0 ? "negative-binomial, size: 9" : "poisson",
                  count));
    }

    static Line of(int seed) {
      return of(seed, Math.pow(10, 2 * seed - 3));
    }

    String layer(double retention, double limit, String terms) {
      return "{treaty: excess-of-loss, retention: %s, limit: %s%s}"
          .formatted(retention * unit, limit * unit, terms);
    }
  }

  private static Map<String, Double> solve(String model, String parameters) {
    Map<String, String> row =
        Sweeps.rows(Sweeps.read("{model: " + model + ", parameters: {" + parameters + "}}")).get(0);
    assertThat(row).as(parameters).containsEntry("status", "ok");
    Map<String, Double> figures = new HashMap<>();
    row.forEach(
        (column, text) -> {
          if (text.matches("-?\\d.*")) {
            figures.put(column, Double.valueOf(text));
          }
        });
    return figures;
  }

  private static Map<String, Double> loss(String parameters) {
    return solve("aggregate-loss", parameters + ", level: 0.99");
  }

  private static void assertSameLoss(
      Map<String, Double> one, Map<String, Double> other, double share) {
    assertThat(one.get("value_at_risk"))
        .isCloseTo(other.get("value_at_risk"), within(one.get("error") + other.get("error")));
    for (String column : List.of("tail_value_at_risk", "mean", "standard_deviation")) {
      assertThat(one.get(column))
          .as(column)
          .isCloseTo(other.get(column), within(share * other.get(column)));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCoverThatNeverPaysLeavesTheGrossLoss(int seed) {
    Line line = Line.of(seed);
    String unreached = ", aggregate_deductible: " + 400 * line.unit();
    Map<String, Double> gross = loss(line.keys() + ", view: gross");
    assertSameLoss(
        loss(line.keys() + ", reinsurance: " + line.layer(2, 3, ", reinstatements: 1, share: 0")),
        gross,
        2e-5);
    assertSameLoss(
        loss(line.keys() + ", reinsurance: " + line.layer(2, 3, unreached)), gross, 2e-5);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void twoAdjacentLayersEqualOne(int seed) {
    Line line = Line.of(seed);
    for (String view : List.of(", view: net", ", view: ceded")) {
      assertSameLoss(
          loss(
              line.keys()
                  + view
                  + ", programme: {b: "
                  + line.layer(3, 5, "")
                  + ", a: "
                  + line.layer(1, 2, "")
                  + "}"),
          loss(line.keys() + view + ", reinsurance: " + line.layer(1, 7, "")),
          2e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void allocationsAddUpToTheTailValue(int seed) {
    Line first = Line.of(seed);
    Line second = Line.of(seed + 7, 2 * first.unit());
    String dependence =
        List.of(
                "",
                ", dependence: {count_variance: 0.05}",
                ", dependence: {copula: normal, correlation: 0.4}, paths: 50000")
            .get(seed % 3);
    Map<String, Double> row =
        loss(
            "lines: {a: {%s}, b: {%s, reinsurance: %s}}%s"
                .formatted(first.keys(), second.keys(), second.layer(2, 4, ""), dependence));
    assertThat(row.get("allocated_a") + row.get("allocated_b"))
        .isCloseTo(row.get("tail_value_at_risk"), within(1e-4 * row.get("tail_value_at_risk")));
  }

  /** A second layer with annual terms, too high to be reached, makes the book a simulated one. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aComputedLayerAgreesWithItsSimulation(int seed) {
    Line line = Line.of(seed);
    String layer = line.layer(2, 3, ", reinstatements: 1, loading: 0.3");
    String tower =
        ", paths: 300000, programme: {a: "
            + layer
            + ", b: "
            + line.layer(1e6, 1, ", reinstatements: 0, premium: 0")
            + "}";
    assertSameLoss(loss(line.keys() + tower), loss(line.keys() + ", reinsurance: " + layer), 0.03);

    String book = line.keys() + ", loading: 0.2, horizon: 3, ruin_target: 0.02";
    Map<String, Double> simulated = solve("discrete-capital", book + tower);
    Map<String, Double> computed = solve("discrete-capital", book + ", reinsurance: " + layer);
    assertThat(simulated.get("error")).isGreaterThan(10 * computed.get("error"));
    assertThat(simulated.get("minimum_capital"))
        .isCloseTo(computed.get("minimum_capital"), within(simulated.get("error")));
  }

  @Test
  void aSimulatedCellDoesNotDependOnItsNeighbours() {
    Line line = Line.of(1, 1);
    String sweep =
        "{model: aggregate-loss, parameters: {"
            + line.keys()
            + ", level: 0.99, paths: 300000, programme: {a: "
            + line.layer(2, 1, ", reinstatements: 1")
            + ", b: "
            + line.layer(5, 5, ", reinstatements: 0")
            + "}}, grid: {programme.a.retention: %s, programme.b.limit: %s}}";
    List<Map<String, String>> all =
        Sweeps.rows(Sweeps.read(sweep.formatted("[3, 1, 2]", "[9, 2, 5]")));
    assertThat(Sweeps.rows(Sweeps.read(sweep.formatted("[2]", "[5]")))).containsExactly(all.get(8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINE, programme: {a: {treaty: excess-of-loss, retention: 1, limit: 3}, b: {treaty:"
            + " excess-of-loss, retention: 2}} | programme.a (1 to 4) and programme.b (2 to"
            + " infinity) overlap",
        "LINE, reinsurance: {treaty: excess-of-loss, retention: 1, reinstatements: 1} | limit",
        "LINE, programme: {a: {treaty: stop-loss, retention: 9}, b: {treaty: stop-loss, retention:"
            + " 20}} | both a stop-loss",
        "LINE, dependence: {count_variance: 0.1} | needs lines",
        "lines: {a: {LINE}, b: {LINE}, c: {LINE}}, dependence: {copula: normal, correlation: -0.9}"
            + " | correlation matrix",
        "lines: {a: {LINE}, b: {LINE}}, dependence: {copula: normal, correlation: [[1, 0.2], [0.3,"
            + " 1]]} | correlation",
        "lines: {a: {LINE}}, reinsurance: {treaty: excess-of-loss, retention: 1} | must be"
            + " stop-loss beside lines"
      })
  void whatMakesNoSenseIsRefusedBeforeAnyWork(String parameters, String message) {
    String sweep =
        "{model: aggregate-loss, parameters: {level: 0.99, "
            + parameters.replace("LINE", Line.of(1).keys())
            + "}}";
    assertThatThrownBy(() -> Sweeps.read(sweep))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
