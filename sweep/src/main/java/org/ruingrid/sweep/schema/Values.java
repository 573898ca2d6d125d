package org.ruingrid.sweep.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/** Typed access to an object that {@link Validator} has passed; {@code path} is its dotted key. */
public record Values(Node.Mapping node, String path) {
  public boolean has(Field field) {
    return node.get(field.name()) != null;
  }

  private Node get(Field field) {
    Node value = node.entries().getOrDefault(field.name(), field.fallback());
    if (value == null) {
      throw problem(
          "the key '"
              + Validator.join(path, field.name())
              + "' is missing ("
              + field.meaning()
              + ")");
    }
    return value;
  }

  public double number(Field field) {
    return ((Node.Numeral) get(field)).value();
  }

  public double numberOr(Field field, double otherwise) {
    return has(field) ? number(field) : otherwise;
  }

  public boolean isNumber(Field field) {
    return get(field) instanceof Node.Numeral;
  }

  public String name(Field field) {
    return NodeText.asWritten(get(field));
  }

  public Optional<String> optionalName(Field field) {
    return has(field) ? Optional.of(name(field)) : Optional.empty();
  }

  public Optional<String> optionalWord(Field field) {
    return has(field) ? Optional.of(word(field)) : Optional.empty();
  }

  /** The items of a list, or a single value as a list of one. */
  public static List<Node> items(Node node) {
    return node instanceof Node.Sequence list ? list.items() : List.of(node);
  }

  /** The dotted key of a field. */
  public String key(Field field) {
    return Validator.join(path, field.name());
  }

  /** Where a key stands; or its object, if it is left out. */
  public Location location(Field field) {
    return node.entries().getOrDefault(field.name(), node).location();
  }

  /** A choice, in lower case. */
  public String word(Field field) {
    return Validator.word((Node.Text) get(field));
  }

  public double[] numbers(Field field) {
    return numbers(get(field));
  }

  private static double[] numbers(Node list) {
    return items(list).stream().mapToDouble(item -> ((Node.Numeral) item).value()).toArray();
  }

  public double[][] matrix(Field field) {
    return items(get(field)).stream().map(Values::numbers).toArray(double[][]::new);
  }

  /** The object under a key; an empty one, with all its defaults, if the key is left out. */
  public Values group(Field field) {
    return new Values(
        has(field) ? (Node.Mapping) get(field) : Node.Mapping.empty(node.location()),
        Validator.join(path, field.name()));
  }

  public List<Values> groups(Field field) {
    return ((Node.Sequence) get(field))
        .items().stream()
            .map(item -> new Values((Node.Mapping) item, Validator.join(path, field.name())))
            .toList();
  }

  /** The objects under the names that the user chose, in the order of the file. */
  public Map<String, Values> named(Field field) {
    Map<String, Values> named = new LinkedHashMap<>();
    group(field)
        .node
        .entries()
        .forEach(
            (name, item) -> {
              if (item instanceof Node.Mapping mapping) {
                named.put(name, new Values(mapping, key(field) + "." + name));
              }
            });
    return named;
  }

  /**
   * Refuses the first of some keys that is given; the reason continues a sentence that starts with
   * it.
   */
  public void refuse(String reason, Field... fields) {
    for (Field field : fields) {
      if (has(field)) {
        throw problem(field, reason);
      }
    }
  }

  /** The object under a key that must be given. */
  public Values requiredGroup(Field field) {
    return new Values((Node.Mapping) get(field), key(field));
  }

  /** Refuses two keys together. */
  public void atMostOne(Field first, Field second) {
    if (has(first) && has(second)) {
      throw problem(
          second,
          "cannot stand beside " + Validator.join(path, first.name()) + "; give one of the two");
    }
  }

  public void exactlyOne(Field first, Field second) {
    atMostOne(first, second);
    if (!has(first) && !has(second)) {
      throw problem(
          "give "
              + Validator.join(path, first.name())
              + " or "
              + Validator.join(path, second.name()));
    }
  }

  /**
   * Runs a constructor from the solvers, and turns its complaint into one with a file and a line.
   */
  public <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw problem((path.isEmpty() ? "" : path + ": ") + e.getMessage());
    }
  }

  public BadInputException problem(String message) {
    return new BadInputException(node.location(), message);
  }

  /** A complaint about one key; the message continues a sentence that starts with the key. */
  public BadInputException problem(Field field, String message) {
    return new BadInputException(location(field), key(field) + " " + message);
  }
}
