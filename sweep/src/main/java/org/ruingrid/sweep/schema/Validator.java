package org.ruingrid.sweep.schema;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.YamlReader;

/**
 * Checks a tree against its declared type, and throws {@link BadInputException} at the first fault.
 */
public final class Validator {
  public static final String LABEL = "label";

  private Validator() {}

  /** Checks a node; {@code path} is its dotted key, or empty at the top. */
  public static void check(Node node, Type type, String path) {
    if (type instanceof Type.Range range
        && node instanceof Node.Numeral numeral
        && range.contains(numeral.value())) {
      return;
    }
    if (type instanceof Type.Name
        && (node instanceof Node.Numeral
            || (node instanceof Node.Text text && !text.value().isBlank()))) {
      return;
    }
    if (type instanceof Type.Choice choice && node instanceof Node.Text text) {
      if (!choice.words().contains(word(text))) {
        throw new BadInputException(
            node.location(),
            "unknown "
                + path
                + " "
                + BadInputException.quote(text.value())
                + Spelling.advice(text.value(), choice.words()));
      }
    } else if (type instanceof Type.ListOf list
        && node instanceof Node.Sequence sequence
        && !sequence.items().isEmpty()) {
      for (Node item : sequence.items()) {
        check(item, list.item(), path);
      }
    } else if (type instanceof Type.ListOf list
        && list.item() instanceof Type.Range
        && node instanceof Node.Numeral) {
      // R cannot tell a number from a list of one.
      check(node, list.item(), path);
    } else if (type instanceof Type.Either either) {
      check(node, node instanceof Node.Numeral ? either.number() : either.other(), path);
    } else if (type instanceof Type.OneOrMany many) {
      check(node, node instanceof Node.Sequence ? new Type.ListOf(many.item()) : many.item(), path);
    } else if (type instanceof Type.Named named && node instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (name, item) ->
                  check(
                      item,
                      name.equals(LABEL) && !(item instanceof Node.Sequence)
                          ? Type.NAME
                          : named.item(),
                      join(path, name)));
    } else if (type instanceof Type.Group group && node instanceof Node.Mapping mapping) {
      checkGroup(mapping, group, "", path);
    } else if (type instanceof Type.Variants variants && node instanceof Node.Mapping mapping) {
      checkVariant(mapping, variants, path);
    } else if (type instanceof Type.NumberOr either
        && (node instanceof Node.Numeral || node instanceof Node.Mapping)) {
      check(node, node instanceof Node.Numeral ? either.number() : either.object(), path);
    } else {
      throw mismatch(node, path, type.describe());
    }
  }

  public static BadInputException mismatch(Node node, String path, String expectation) {
    return new BadInputException(
        node.location(), path + " must be " + expectation + ", not " + describe(node));
  }

  /** A word as it is compared: letter case does not count. */
  public static String word(Node.Text text) {
    return text.value().strip().toLowerCase(Locale.ROOT);
  }

  public static void checkKeys(Node.Mapping mapping, Collection<String> names, String path) {
    for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
      if (!names.contains(entry.getKey())) {
        throw unknownKey(entry, names, path);
      }
    }
  }

  private static BadInputException unknownKey(
      Map.Entry<String, Node> entry, Collection<String> names, String path) {
    return new BadInputException(
        entry.getValue().location(),
        "unknown key "
            + BadInputException.quote(join(path, entry.getKey()))
            + Spelling.advice(entry.getKey(), names));
  }

  private static void checkVariant(Node.Mapping mapping, Type.Variants variants, String path) {
    Map<String, Type.Group> groups = variants.groups().get();
    Node tag = mapping.get(variants.tag());
    Type.Group group = tag instanceof Node.Text text ? groups.get(word(text)) : null;
    if (group != null) {
      checkGroup(mapping, group, variants.tag(), path);
      return;
    }
    Type.Choice choice = new Type.Choice(List.copyOf(groups.keySet()));
    if (tag != null) {
      check(tag, choice, join(path, variants.tag()));
    }
    Set<String> names = new LinkedHashSet<>(List.of(variants.tag(), LABEL));
    groups.values().forEach(each -> each.fields().forEach(field -> names.add(field.name())));
    checkKeys(mapping, names, path);
    throw missing(mapping, join(path, variants.tag()), choice.describe());
  }

  private static void checkGroup(Node.Mapping mapping, Type.Group group, String tag, String path) {
    for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
      String key = entry.getKey();
      Type type = key.equals(LABEL) || key.equals(tag) ? Type.NAME : null;
      for (Field field : group.fields()) {
        if (field.name().equals(key)) {
          type = field.type();
        }
      }
      if (type == null) {
        throw unknownKey(entry, group.fields().stream().map(Field::name).toList(), path);
      }
      check(entry.getValue(), type, join(path, key));
    }
    for (Field field : group.fields()) {
      if (field.isRequired() && mapping.get(field.name()) == null) {
        throw missing(mapping, join(path, field.name()), field.meaning());
      }
    }
  }

  private static BadInputException missing(Node.Mapping mapping, String path, String meaning) {
    return new BadInputException(
        mapping.location(), "the key '" + path + "' is missing (" + meaning + ")");
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static String describe(Node node) {
    if (node instanceof Node.Text text) {
      String hint =
          text.value().matches("-?\\d[\\d.,' ]*\\d%?")
              ? " (" + YamlReader.adviceOnNumber(text.value()) + ")"
              : "";
      return text.value().isBlank()
          ? "empty"
          : "the text " + BadInputException.quote(text.value()) + hint;
    }
    if (node instanceof Node.Sequence sequence) {
      return sequence.items().isEmpty() ? "an empty list" : "a list";
    }
    return node instanceof Node.Mapping ? "an object" : NodeText.asWritten(node);
  }
}
