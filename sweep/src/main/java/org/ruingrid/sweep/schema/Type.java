package org.ruingrid.sweep.schema;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ruingrid.sweep.tree.NumberText;

/** What a parameter may hold. */
public sealed interface Type {
  Range ANY = new Range(NEGATIVE_INFINITY, false, POSITIVE_INFINITY, false, false);
  Range POSITIVE = new Range(0, false, POSITIVE_INFINITY, false, false);
  Range NON_NEGATIVE = Range.atLeast(0);
  Range PROBABILITY = new Range(0, true, 1, true, false);
  Type NAME = new Name();

  /** A phrase that completes "must be". */
  String describe();

  /** Numbers between two bounds. Infinity is allowed where it is an included bound. */
  record Range(double low, boolean includesLow, double high, boolean includesHigh, boolean isWhole)
      implements Type {
    public static Range atLeast(double low) {
      return new Range(low, true, POSITIVE_INFINITY, false, false);
    }

    public static Range whole(double low, double high) {
      return new Range(low, true, high, true, true);
    }

    public Range orInfinity() {
      return new Range(low, includesLow, POSITIVE_INFINITY, true, isWhole);
    }

    public boolean contains(double value) {
      return (includesLow ? value >= low : value > low)
          && (includesHigh ? value <= high : value < high)
          && (!isWhole || value == Math.rint(value));
    }

    @Override
    public String describe() {
      String lower =
          low == NEGATIVE_INFINITY ? "" : (includesLow ? " >= " : " > ") + NumberText.of(low);
      String upper =
          high == POSITIVE_INFINITY
              ? (includesHigh ? ", or infinity" : "")
              : (includesHigh ? " and <= " : " and < ") + NumberText.of(high);
      return (isWhole ? "a whole number" : "a number") + lower + upper;
    }
  }

  record Name() implements Type {
    @Override
    public String describe() {
      return "a name";
    }
  }

  /** One of a few words, in any letter case. */
  record Choice(List<String> words) implements Type {
    public static Choice of(String... words) {
      return new Choice(List.of(words));
    }

    @Override
    public String describe() {
      return "one of " + String.join(", ", words);
    }
  }

  /** A list that is not empty. */
  record ListOf(Type item) implements Type {
    @Override
    public String describe() {
      return "a list, each item " + item.describe();
    }
  }

  /** A number, or a word or a list. */
  record Either(Range number, Type other) implements Type {
    @Override
    public String describe() {
      return number.describe() + ", or " + other.describe();
    }
  }

  /** One value, or a list of them. */
  record OneOrMany(Type item) implements Type {
    @Override
    public String describe() {
      return item.describe() + ", or a list of such";
    }
  }

  /** An object whose keys are names that the user chooses. */
  record Named(Type item) implements Type {
    @Override
    public String describe() {
      return "an object of names, each with " + item.describe();
    }
  }

  /** An object with fixed keys. Any object may also have a {@code label}. */
  record Group(List<Field> fields) implements Type {
    public static Group of(Field... fields) {
      return new Group(List.of(fields));
    }

    @Override
    public String describe() {
      return fields.stream()
          .map(Field::name)
          .collect(Collectors.joining(", ", "an object with the keys ", ""));
    }
  }

  /**
   * An object whose keys depend on the word under {@code tag}.
   *
   * @param name stands for the type in descriptions
   * @param groups supplied late, because a mixture contains distributions
   */
  record Variants(String name, String tag, Supplier<Map<String, Group>> groups) implements Type {
    @Override
    public String describe() {
      return "an object with the key " + tag;
    }
  }

  /** A number, or an object. */
  record NumberOr(Range number, Group object) implements Type {
    @Override
    public String describe() {
      return number.describe() + ", or " + object.describe();
    }
  }
}
