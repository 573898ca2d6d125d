package org.ruingrid.sweep.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;

/**
 * One entry of the catalogue.
 *
 * @param outputs the main output first
 * @param shared the parameters that one solution serves at once
 * @param batch how many solutions make a job that is worth a message
 * @param example the parameters of a small sweep, as YAML
 */
public record Model(
    String name,
    String summary,
    List<Field> parameters,
    List<Output> outputs,
    List<Field> shared,
    double tolerance,
    int batch,
    String example,
    BiFunction<Values, Inputs, Solver> reader) {
  /** Checks the parameters of one cell against their declarations. */
  public Values check(Node.Mapping cell) {
    Validator.check(cell, new Type.Group(parameters), "");
    return new Values(cell, "");
  }

  /**
   * Checks the rules that span keys, and returns what solves the cell and all that share its
   * solution. This does no heavy work.
   */
  public Solver solver(Values values, Inputs inputs) {
    return values.build(() -> reader.apply(values, inputs));
  }

  /** The output columns that a cell's parameters call for. */
  public Set<String> columns(Values values) {
    return outputs.stream()
        .flatMap(output -> output.names().apply(values).stream())
        .collect(Collectors.toSet());
  }

  public String exampleSweep() {
    return "model: " + name + "\n" + example;
  }

  @SafeVarargs
  public static List<Field> fields(List<Field>... lists) {
    List<Field> all = new ArrayList<>();
    for (List<Field> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }
}
