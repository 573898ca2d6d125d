package org.ruingrid.sweep.tree;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Nodes as JSON that reads back as the same sweep. */
public final class NodeJson {
  private NodeJson() {}

  public static JsonNode of(Node node) {
    return of("", node);
  }

  private static JsonNode of(String key, Node node) {
    JsonNodeFactory json = JsonNodeFactory.instance;
    if (node instanceof Node.Mapping mapping) {
      ObjectNode object = json.objectNode();
      mapping.entries().forEach((inner, value) -> object.set(inner, of(inner, value)));
      return object;
    }
    if (node instanceof Node.Sequence list) {
      return json.arrayNode().addAll(list.items().stream().map(item -> of(key, item)).toList());
    }
    if (node instanceof Node.Numeral number && Double.isFinite(number.value())) {
      boolean isSpelled =
          YamlReader.holdsName(key) && !NodeText.asWritten(node).equals(NodeText.label(node));
      return isSpelled ? json.textNode(NodeText.asWritten(node)) : json.numberNode(number.value());
    }
    return json.textNode(NodeText.label(node));
  }
}
