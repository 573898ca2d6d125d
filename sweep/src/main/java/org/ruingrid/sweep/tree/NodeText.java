package org.ruingrid.sweep.tree;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Nodes as text. */
public final class NodeText {
  private static final List<String> KIND_KEYS = List.of("distribution", "treaty", "kind", "scheme");
  private static final int MOST_ITEMS = 12;

  private NodeText() {}

  /**
   * What a table prints for a level: its label, or a short form such as {@code gamma(shape=2,
   * scale=0.5)}.
   */
  public static String label(Node node) {
    if (node instanceof Node.Numeral numeral) {
      return NumberText.of(numeral.value());
    }
    if (node instanceof Node.Text text) {
      return text.value();
    }
    if (node instanceof Node.Sequence sequence) {
      String rest =
          sequence.items().size() > MOST_ITEMS
              ? ", ... " + sequence.items().size() + " in all]"
              : "]";
      return sequence.items().stream()
          .limit(MOST_ITEMS)
          .map(NodeText::label)
          .collect(Collectors.joining(", ", "[", rest));
    }
    Map<String, Node> entries = new LinkedHashMap<>(((Node.Mapping) node).entries());
    Node label = entries.get("label");
    if (label != null) {
      return asWritten(label);
    }
    String kind =
        KIND_KEYS.stream()
            .filter(entries::containsKey)
            .findFirst()
            .map(entries::remove)
            .map(NodeText::label)
            .orElse("");
    String rest =
        entries.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + label(entry.getValue()))
            .collect(Collectors.joining(", "));
    if (kind.isEmpty()) {
      return rest.isEmpty() ? "none" : rest;
    }
    return rest.isEmpty() ? kind : kind + "(" + rest + ")";
  }

  /** A name as its author spelled it, even one that looks like a number. */
  public static String asWritten(Node node) {
    return node instanceof Node.Numeral numeral && !numeral.text().isEmpty()
        ? numeral.text()
        : label(node);
  }

  /** Appends a form that is the same for nodes of the same meaning, and differs otherwise. */
  public static void appendCanonical(Node node, StringBuilder out) {
    if (node instanceof Node.Numeral numeral) {
      out.append('#')
          .append(Long.toHexString(Double.doubleToLongBits(numeral.value())))
          .append(';');
    } else if (node instanceof Node.Text text) {
      out.append(text.value().length()).append('"').append(text.value());
    } else if (node instanceof Node.Sequence sequence) {
      out.append('[');
      for (Node item : sequence.items()) {
        appendCanonical(item, out);
      }
      out.append(']');
    } else {
      out.append('{');
      for (Map.Entry<String, Node> entry :
          new TreeMap<>(((Node.Mapping) node).entries()).entrySet()) {
        out.append(entry.getKey().length()).append(':').append(entry.getKey());
        appendCanonical(entry.getValue(), out);
      }
      out.append('}');
    }
  }
}
