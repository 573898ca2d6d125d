package org.ruingrid.sweep;

import static java.lang.Double.POSITIVE_INFINITY;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruingrid.sweep.data.FileOptions;
import org.ruingrid.sweep.grid.Axes;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.read.ReductionReader;
import org.ruingrid.sweep.read.Sections;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;

/**
 * The JSON Schema of a sweep file, for editors. It knows every key and its type. It requires no
 * parameter, since any may come from a scenario or an axis; {@code ruingrid check} has the last
 * word.
 */
public final class SweepSchema {
  private final ObjectNode root =
      object()
          .put("$schema", "https://json-schema.org/draft/2020-12/schema")
          .put("title", "ruingrid sweep");
  private final ObjectNode definitions = object();

  private SweepSchema() {}

  public static ObjectNode build() {
    return new SweepSchema().sweep();
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  private ObjectNode sweep() {
    ObjectNode keys = closedObject(root);
    root.putArray("required").add("model");
    for (String key : Sections.KEYS) {
      keys.putObject(key);
    }
    keys.set("name", of(Type.NAME));
    keys.set("model", of(new Type.Choice(Catalogue.names())));
    keys.set("tolerance", of(SweepReader.TOLERANCE));
    keys.set("summary", of(ReductionReader.SUMMARY));
    keys.set("best", of(ReductionReader.BEST));
    keys.set(
        "explain",
        anyOf(object().put("type", "boolean"), of(Type.Choice.of("yes", "no")))
            .put("description", "adds the error of each output, and the method"));
    ObjectNode table = closedObject(keys.putObject("table"));
    for (String side : List.of("rows", "columns")) {
      table.set(side, anyOf(of(Type.NAME), listOf(of(Type.NAME)).put("minItems", 0)));
    }
    table.set("value", of(Type.NAME));
    definitions.set("range", of(Axes.RANGE));
    definitions.set("scenario-file", of(new Type.Group(FileOptions.FIELDS)));
    ArrayNode cases = root.putArray("allOf");
    for (Model model : Catalogue.all()) {
      addModel(model, cases.addObject());
    }
    return root.set("$defs", definitions);
  }

  private void addModel(Model model, ObjectNode rule) {
    rule.putObject("if").putObject("properties").putObject("model").put("const", model.name());
    ObjectNode parameters = closedObject(definitions.putObject(model.name()));
    addDotted("", model.parameters(), parameters);
    // Dotted keys through a name of the user's are left to the command.
    ObjectNode named = object();
    named.putObject("^(programme|lines|claims\\.where)\\.");
    ((ObjectNode) definitions.get(model.name())).set("patternProperties", named);
    ObjectNode scenario = definitions.get(model.name()).deepCopy();
    definitions.set(model.name() + "-scenario", scenario);
    ((ObjectNode) scenario.get("properties")).set("grid", reference(model.name() + "-grid"));
    ObjectNode sections = rule.putObject("then").putObject("properties");
    sections.set("parameters", reference(model.name()));
    sections.set(
        "scenarios",
        anyOf(listOf(reference(model.name() + "-scenario")), reference("scenario-file")));
    sections.set("grid", reference(model.name() + "-grid"));
    ObjectNode axes =
        closedObject(definitions.putObject(model.name() + "-grid").set("patternProperties", named));
    parameters
        .fieldNames()
        .forEachRemaining(
            key ->
                axes.set(
                    key,
                    anyOf(
                        listOf(reference(model.name() + "/properties/" + key)),
                        reference("range"))));
  }

  /** Adds each field, and every dotted key that reaches into it. */
  private void addDotted(String prefix, List<Field> fields, ObjectNode properties) {
    properties.set(prefix + Validator.LABEL, of(Type.NAME));
    for (Field field : fields) {
      String key = prefix + field.name();
      properties.set(key, of(field));
      if (field.type() instanceof Type.Group group) {
        addDotted(key + ".", group.fields(), properties);
      }
      if (field.type() instanceof Type.NumberOr either) {
        addDotted(key + ".", either.object().fields(), properties);
      }
      if (field.type() instanceof Type.Variants variants) {
        addDotted(key + ".", flattened(variants), properties);
      }
    }
  }

  /** The keys of all variants together: the tag may stand on an axis, apart from them. */
  private static List<Field> flattened(Type.Variants variants) {
    Map<String, Type.Group> groups = variants.groups().get();
    return Stream.concat(
            Stream.of(
                Field.required(
                    variants.tag(), new Type.Choice(List.copyOf(groups.keySet())), "the family")),
            groups.values().stream()
                .flatMap(group -> group.fields().stream())
                .collect(
                    Collectors.toMap(
                        Field::name, field -> field, SweepSchema::wider, LinkedHashMap::new))
                .values()
                .stream())
        .toList();
  }

  /** Of two variants' keys of one name, the one that allows more. */
  private static Field wider(Field one, Field other) {
    boolean isWider =
        other.type() instanceof Type.Either
            || (one.type() instanceof Type.Range own
                && other.type() instanceof Type.Range range
                && (range.low() < own.low() || (own.isWhole() && !range.isWhole())));
    return isWider ? other : one;
  }

  private ObjectNode of(Field field) {
    return of(field.type()).put("description", field.meaning());
  }

  private ObjectNode of(Type type) {
    if (type instanceof Type.Range range) {
      return of(range);
    }
    if (type instanceof Type.ListOf list) {
      return list.item() instanceof Type.Range
          ? anyOf(listOf(of(list.item())), of(list.item()))
          : listOf(of(list.item()));
    }
    if (type instanceof Type.NumberOr either) {
      return anyOf(of(either.number()), of(either.object()));
    }
    if (type instanceof Type.Either either) {
      return anyOf(of(either.number()), of(either.other()));
    }
    if (type instanceof Type.OneOrMany many) {
      return anyOf(of(many.item()), listOf(of(many.item())));
    }
    ObjectNode schema = object();
    if (type instanceof Type.Named named) {
      schema.put("type", "object").putObject("properties").set(Validator.LABEL, of(Type.NAME));
      schema.set("additionalProperties", of(named.item()));
    } else if (type instanceof Type.Choice choice) {
      choice.words().forEach(schema.putArray("enum")::add);
    } else if (type instanceof Type.Group group) {
      ObjectNode properties = closedObject(schema).set(Validator.LABEL, of(Type.NAME));
      for (Field field : group.fields()) {
        properties.set(field.name(), of(field));
      }
    } else if (type instanceof Type.Variants variants) {
      if (!definitions.has(variants.name())) {
        // The placeholder ends the recursion through a mixture's components.
        definitions.putObject(variants.name());
        definitions.set(variants.name(), of(new Type.Group(flattened(variants))));
      }
      return reference(variants.name());
    } else {
      schema.putArray("type").add("string").add("number");
    }
    return schema;
  }

  private static ObjectNode of(Type.Range range) {
    boolean allowsInfinity = range.includesHigh() && range.high() == POSITIVE_INFINITY;
    ObjectNode number =
        object().put("type", range.isWhole() && !allowsInfinity ? "integer" : "number");
    if (Double.isFinite(range.low())) {
      number.put(range.includesLow() ? "minimum" : "exclusiveMinimum", range.low());
    }
    if (Double.isFinite(range.high())) {
      number.put(range.includesHigh() ? "maximum" : "exclusiveMaximum", range.high());
    }
    ObjectNode spelled =
        object()
            .put("type", "string")
            .put(
                "pattern",
                "^([-+]?[0-9.]+ ?%|[-+]?[0-9]+(_[0-9]+)+([.][0-9]*)?"
                    + (allowsInfinity ? "|infinity|[.]?inf" : "")
                    + ")$");
    return anyOf(number, spelled);
  }

  /** Makes a schema an object that allows no unknown key, and returns the place for its keys. */
  private static ObjectNode closedObject(ObjectNode schema) {
    return schema.put("type", "object").put("additionalProperties", false).putObject("properties");
  }

  private static ObjectNode listOf(ObjectNode item) {
    return object().put("type", "array").put("minItems", 1).set("items", item);
  }

  private static ObjectNode anyOf(ObjectNode first, ObjectNode second) {
    ObjectNode schema = object();
    schema.putArray("anyOf").add(first).add(second);
    return schema;
  }

  private static ObjectNode reference(String name) {
    return object().put("$ref", "#/$defs/" + name);
  }
}
