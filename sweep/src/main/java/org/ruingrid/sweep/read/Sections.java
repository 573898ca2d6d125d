package org.ruingrid.sweep.read;

import java.util.List;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.Node;

/** The top level of a sweep file. */
public final class Sections {
  public static final List<String> KEYS =
      List.of(
          "name",
          "model",
          "tolerance",
          "parameters",
          "scenarios",
          "grid",
          "table",
          "summary",
          "best",
          "explain",
          "$schema");

  private Sections() {}

  /** Whether a key of the file is true. The clients write that as yes. */
  public static boolean flag(Node.Mapping file, String key) {
    Node node = file.get(key);
    if (node == null) {
      return false;
    }
    Validator.check(node, Type.Choice.of("true", "false", "yes", "no"), key);
    return List.of("true", "yes").contains(Validator.word((Node.Text) node));
  }

  /** An object of the file; an empty one if the key is left out or has nothing under it. */
  public static Node.Mapping section(Node.Mapping file, String key) {
    Node node = file.get(key);
    if (node == null || (node instanceof Node.Text text && text.value().isEmpty())) {
      return Node.Mapping.empty(file.location());
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping;
    }
    throw Validator.mismatch(node, key, "an object");
  }
}
