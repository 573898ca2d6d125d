package org.ruingrid.sweep.model;

import java.util.function.ToIntFunction;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;

/**
 * A declared output. A name that ends in an underscore stands for numbered columns.
 *
 * @param width how many columns it takes for a cell's parameters; 0 leaves it out
 */
public record Output(String name, String meaning, ToIntFunction<Values> width) {
  static Output of(String name, String meaning) {
    return new Output(name, meaning, values -> 1);
  }

  /** An output that exists only if a parameter is given. */
  static Output given(Field parameter, String name, String meaning) {
    return new Output(
        name,
        meaning + " (with " + parameter.name() + ")",
        values -> values.has(parameter) ? 1 : 0);
  }

  public String column(int index) {
    return name.endsWith("_") ? name + (index + 1) : name;
  }
}
