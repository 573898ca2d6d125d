package org.ruingrid.sweep.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/** Describes models in plain text. */
public final class ModelHelp {
  /** One parameter under its dotted key. */
  record Line(String key, Field field) {
    String type() {
      if (field.type() instanceof Type.Variants variants) {
        return "a " + variants.name();
      }
      if (field.type() instanceof Type.Named named && named.item() instanceof Type.Group) {
        return "an object of names";
      }
      return field.type() instanceof Type.Group
          ? "an object"
          : field.type() instanceof Type.NumberOr either
              ? either.number().describe() + ", or a curve {factor: [...], value: [...]}"
              : field.type().describe();
    }

    Optional<String> fallback() {
      return Optional.ofNullable(field.fallback()).map(NodeText::label);
    }
  }

  private ModelHelp() {}

  static List<Line> lines(List<Field> fields) {
    List<Line> lines = new ArrayList<>();
    for (Field field : fields) {
      lines.add(new Line(field.name(), field));
      if (field.type() instanceof Type.Named named && named.item() instanceof Type.Group group) {
        // Their keys are those of the single treaty or book, which are listed already.
        lines.add(
            new Line(field.name() + ".NAME", Field.optional("NAME", group, group.describe())));
      }
      if (field.type() instanceof Type.Group group) {
        lines(group.fields())
            .forEach(inner -> lines.add(new Line(field.name() + "." + inner.key(), inner.field())));
      }
    }
    return lines;
  }

  public static String overview() {
    return Catalogue.all().stream()
        .map(model -> String.format(Locale.ROOT, "%-22s%s\n", model.name(), model.summary()))
        .collect(Collectors.joining());
  }

  public static String of(Model model) {
    StringBuilder text =
        new StringBuilder(model.name() + ": " + model.summary() + "\n\nParameters\n");
    Map<String, Type.Variants> variants = new LinkedHashMap<>();
    for (Line line : lines(model.parameters())) {
      String need =
          line.field().isRequired()
              ? "required"
              : line.fallback().map(value -> "default " + value).orElse("optional");
      entry(text, line.key(), line.field().meaning());
      entry(text, "", line.type() + "; " + need);
      if (line.field().type() instanceof Type.Variants type) {
        variants.put(type.name(), type);
      }
    }
    variants.forEach(
        (name, type) -> {
          text.append("\nA ")
              .append(name)
              .append(" is {")
              .append(type.tag())
              .append(": NAME, ...} with these keys\n");
          type.groups()
              .get()
              .forEach(
                  (word, group) ->
                      entry(
                          text,
                          word,
                          group.fields().stream()
                              .map(
                                  field ->
                                      field.isRequired() ? field.name() : "[" + field.name() + "]")
                              .collect(Collectors.joining(", "))));
        });
    text.append("\nOutputs (the tolerance, by default ")
        .append(NumberText.of(model.tolerance()))
        .append(", and the error refer to the first)\n");
    for (Output output : model.outputs()) {
      entry(
          text,
          output.name().endsWith("_") ? output.column(0) + ", ..." : output.name(),
          output.meaning());
    }
    text.append("\nWith explain\n");
    entry(text, "NAME_error", "after each output, its error; empty if that is not known");
    entry(text, "method", "how the cell was solved, and what kind its error is");
    return text.append("\nExample\n").append(model.exampleSweep().indent(2)).toString();
  }

  private static void entry(StringBuilder text, String name, String meaning) {
    text.append(String.format(Locale.ROOT, "  %-33s%s\n", name, meaning));
  }
}
