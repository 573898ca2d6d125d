package org.ruingrid.sweep.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;

/**
 * A declared output. A name that ends in an underscore stands for numbered columns.
 *
 * @param width how many columns it takes for a cell's parameters; 0 leaves it out
 * @param names its columns for a cell's parameters
 */
public record Output(
    String name,
    String meaning,
    ToIntFunction<Values> width,
    Function<Values, List<String>> names) {
  public Output(String name, String meaning, ToIntFunction<Values> width) {
    this(
        name,
        meaning,
        width,
        values ->
            IntStream.range(0, width.applyAsInt(values))
                .mapToObj(index -> column(name, index))
                .toList());
  }

  /** An output whose columns are named after something in the parameters. */
  public static Output named(String name, String meaning, Function<Values, List<String>> names) {
    return new Output(name, meaning, values -> names.apply(values).size(), names);
  }

  public static Output of(String name, String meaning) {
    return new Output(name, meaning, values -> 1);
  }

  /** An output that exists only if a parameter is given. */
  public static Output given(Field parameter, String name, String meaning) {
    return new Output(
        name,
        meaning + " (with " + parameter.name() + ")",
        values -> values.has(parameter) ? 1 : 0);
  }

  public String column(int index) {
    return column(name, index);
  }

  private static String column(String name, int index) {
    return name.endsWith("_") ? name + (index + 1) : name;
  }
}
