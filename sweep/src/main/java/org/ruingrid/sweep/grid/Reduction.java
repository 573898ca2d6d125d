package org.ruingrid.sweep.grid;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Tree;

/**
 * How a table is reduced from its cells: first by a summary, then to the best rows. It has no part
 * in solving them.
 */
public record Reduction(Optional<Summary> summary, Optional<Best> best) {
  public static final Reduction NONE = new Reduction(Optional.empty(), Optional.empty());

  /** The name by which {@code over} can refer to the scenarios. */
  public static final String SCENARIOS = "scenarios";

  /**
   * Replaces the cells along some dimensions, each named by one of its keys, by their mean and
   * spread.
   */
  public record Summary(List<String> over, List<Double> quantiles) {
    public static final String COUNT = "cells";

    /** The endings of the columns that each output becomes. */
    public List<String> suffixes() {
      return Stream.concat(Stream.of("", "_sd"), quantiles.stream().map(Summary::suffix)).toList();
    }

    private static String suffix(double quantile) {
      return "_q"
          + (quantile < 0.1 ? "0" : "")
          + BigDecimal.valueOf(quantile)
              .movePointRight(2)
              .stripTrailingZeros()
              .toPlainString()
              .replace(".", "");
    }

    public List<String> columns(List<String> outputs) {
      return Stream.concat(
              outputs.stream().flatMap(output -> suffixes().stream().map(output::concat)),
              Stream.of(COUNT))
          .toList();
    }

    /** The grid of the summary's rows. */
    public Grid remaining(Grid grid) {
      return new Grid(
          grid.parameters(),
          Arrays.stream(others(grid, over)).mapToObj(grid.dimensions()::get).toList());
    }
  }

  public record Bound(String column, double atLeast, double atMost) {}

  /**
   * Keeps, along some dimensions, the row that meets the bounds and has the best value in a column.
   */
  public record Best(List<String> over, String column, boolean isMaximised, List<Bound> bounds) {}

  /** The indices of the dimensions that some keys name. */
  public static int[] dimensions(Grid grid, List<String> over) {
    return over.stream()
        .mapToInt(key -> key.equals(SCENARIOS) ? 0 : grid.dimensionOf(key))
        .distinct()
        .sorted()
        .toArray();
  }

  public static int[] others(Grid grid, List<String> over) {
    int[] named = dimensions(grid, over);
    return IntStream.range(0, grid.dimensions().size())
        .filter(d -> Arrays.binarySearch(named, d) < 0)
        .toArray();
  }

  public Grid summarised(Grid grid) {
    return summary.map(each -> each.remaining(grid)).orElse(grid);
  }

  public List<String> columns(List<String> outputs) {
    return summary.map(each -> each.columns(outputs)).orElse(outputs);
  }

  /** The number of rows of the reduced table. */
  public long rows(Grid grid) {
    Grid left = summarised(grid);
    return best.map(each -> left.radix(others(left, each.over())).count()).orElse(left.cells());
  }

  public Tree tree() {
    Tree tree = Tree.empty();
    if (summary.isPresent()) {
      tree =
          tree.with(
              "summary",
              Tree.empty()
                  .withTexts("over", summary.get().over())
                  .withItems(
                      "quantiles",
                      summary.get().quantiles().stream()
                          .map(each -> new Node.Numeral(each, Location.NOWHERE))
                          .toList()));
    }
    if (best.isPresent()) {
      tree =
          tree.with(
              "best",
              Tree.empty()
                  .withTexts("over", best.get().over())
                  .with("column", best.get().column())
                  .with("sign", best.get().isMaximised() ? 1 : -1)
                  .withItems(
                      "bounds",
                      best.get().bounds().stream()
                          .map(
                              bound ->
                                  Tree.empty()
                                      .with("column", bound.column())
                                      .with("low", bound.atLeast())
                                      .with("high", bound.atMost())
                                      .node())
                          .toList()));
    }
    return tree;
  }

  public static Reduction of(Tree tree) {
    return new Reduction(
        tree.optional("summary")
            .map(
                summary ->
                    new Summary(
                        summary.texts("over"),
                        summary.items("quantiles").stream()
                            .map(each -> ((Node.Numeral) each).value())
                            .toList())),
        tree.optional("best")
            .map(
                best ->
                    new Best(
                        best.texts("over"),
                        best.text("column"),
                        best.number("sign") > 0,
                        best.items("bounds").stream()
                            .map(Tree::of)
                            .map(
                                bound ->
                                    new Bound(
                                        bound.text("column"),
                                        bound.number("low"),
                                        bound.number("high")))
                            .toList())));
  }
}
