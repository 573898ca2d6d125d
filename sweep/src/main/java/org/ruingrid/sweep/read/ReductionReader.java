package org.ruingrid.sweep.read;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/** Reads the keys {@code summary} and {@code best} of a sweep. */
public final class ReductionReader {
  private static final Field OVER =
      Field.required(
          "over", new Type.OneOrMany(Type.NAME), "the axes along which cells are reduced");
  private static final Field QUANTILES =
      Field.optional(
          "quantiles", new Type.OneOrMany(Type.PROBABILITY), "the quantiles of each output");
  private static final Field MAXIMISE =
      Field.optional("maximise", Type.NAME, "the column whose greatest value wins");
  private static final Field MINIMISE =
      Field.optional("minimise", Type.NAME, "the column whose least value wins");
  private static final Field AT_LEAST =
      Field.optional("at_least", Type.ANY, "the least value allowed");
  private static final Field AT_MOST =
      Field.optional("at_most", Type.ANY.orInfinity(), "the greatest value allowed");
  private static final Field WHERE =
      Field.optional(
          "where", new Type.Named(Type.Group.of(AT_LEAST, AT_MOST)), "bounds on columns");

  public static final Field SUMMARY =
      Field.optional(
          "summary", Type.Group.of(OVER, QUANTILES), "replaces cells by their mean and spread");
  public static final Field BEST =
      Field.optional(
          "best", Type.Group.of(OVER, MAXIMISE, MINIMISE, WHERE), "keeps the best cells");

  private ReductionReader() {}

  public static Reduction read(Node.Mapping file, Grid grid, List<String> outputs) {
    Optional<Reduction.Summary> summary =
        section(file, SUMMARY).map(values -> summary(values, grid));
    Reduction first = new Reduction(summary, Optional.empty());
    return new Reduction(
        summary,
        section(file, BEST)
            .map(values -> best(values, first.summarised(grid), first.columns(outputs))));
  }

  private static Optional<Values> section(Node.Mapping file, Field field) {
    return Optional.ofNullable(file.get(field.name()))
        .map(
            node -> {
              Validator.check(node, field.type(), field.name());
              return new Values(file, "").group(field);
            });
  }

  private static List<String> over(Values values, Grid grid) {
    List<String> keys = new ArrayList<>(grid.keys());
    if (!grid.dimensions().isEmpty() && grid.dimensions().get(0) instanceof Dimension.Scenarios) {
      keys.add(Reduction.SCENARIOS);
    }
    return Values.items(requireNonNull(values.node().get(OVER.name()))).stream()
        .map(item -> choose(item, keys, values.key(OVER)))
        .toList();
  }

  private static String choose(Node node, List<String> choices, String path) {
    Node.Text name = new Node.Text(NodeText.asWritten(node), node.location());
    Validator.check(name, new Type.Choice(choices), path);
    return Validator.word(name);
  }

  private static Reduction.Summary summary(Values values, Grid grid) {
    Reduction.Summary summary =
        new Reduction.Summary(
            over(values, grid),
            values.has(QUANTILES)
                ? Arrays.stream(values.numbers(QUANTILES)).boxed().toList()
                : List.of());
    if (new HashSet<>(summary.suffixes()).size() < summary.suffixes().size()) {
      throw values.problem(QUANTILES, "has a quantile twice");
    }
    return summary;
  }

  private static Reduction.Best best(Values values, Grid grid, List<String> columns) {
    values.exactlyOne(MAXIMISE, MINIMISE);
    Field goal = values.has(MAXIMISE) ? MAXIMISE : MINIMISE;
    List<Reduction.Bound> bounds = new ArrayList<>();
    values
        .named(WHERE)
        .forEach(
            (name, bound) -> {
              if (!bound.has(AT_LEAST) && !bound.has(AT_MOST)) {
                throw bound.problem("give " + bound.key(AT_MOST) + " or " + bound.key(AT_LEAST));
              }
              bounds.add(
                  new Reduction.Bound(
                      choose(
                          new Node.Text(name, bound.node().location()),
                          columns,
                          "column in best.where"),
                      bound.numberOr(AT_LEAST, NEGATIVE_INFINITY),
                      bound.numberOr(AT_MOST, POSITIVE_INFINITY)));
            });
    return new Reduction.Best(
        over(values, grid),
        choose(requireNonNull(values.node().get(goal.name())), columns, values.key(goal)),
        goal.equals(MAXIMISE),
        bounds);
  }
}
