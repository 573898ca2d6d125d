package org.ruingrid.sweep.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.tree.NodeText;

/** A model's parameters as a tree, from which the page makes its form. */
public final class FormJson {
  private final ObjectNode variants = JsonNodeFactory.instance.objectNode();

  private FormJson() {}

  public static ObjectNode of(Model model) {
    FormJson form = new FormJson();
    return form.of(new Type.Group(model.parameters()))
        .put("summary", model.summary())
        .set("variants", form.variants);
  }

  private ObjectNode of(Type type) {
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    if (type instanceof Type.Range range) {
      return node.put("kind", "number").put("rule", range.describe()).put("whole", range.isWhole());
    }
    if (type instanceof Type.Either either) {
      return of(either.number());
    }
    if (type instanceof Type.NumberOr either) {
      return of(either.number());
    }
    if (type instanceof Type.OneOrMany many) {
      return of(many.item());
    }
    if (type instanceof Type.Named named) {
      return node.put("kind", "named").set("item", of(named.item()));
    }
    if (type instanceof Type.Choice choice) {
      choice.words().forEach(node.put("kind", "choice").putArray("words")::add);
    } else if (type instanceof Type.Group group) {
      ArrayNode fields = node.put("kind", "group").putArray("fields");
      for (Field field : group.fields()) {
        fields.add(
            of(field.type())
                .put("name", field.name())
                .put("meaning", field.meaning())
                .put("required", field.isRequired())
                .put(
                    "default", field.fallback() == null ? null : NodeText.label(field.fallback())));
      }
    } else if (type instanceof Type.Variants choices) {
      if (!variants.has(choices.name())) {
        ObjectNode groups = variants.putObject(choices.name());
        choices.groups().get().forEach((word, group) -> groups.set(word, of(group)));
      }
      node.put("kind", "variants").put("tag", choices.tag()).put("of", choices.name());
    } else {
      node.put("kind", type instanceof Type.Name ? "name" : "list");
    }
    return node;
  }
}
