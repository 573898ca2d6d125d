package org.ruingrid.sweep.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The catalogue as JSON, for the API and the page. */
public final class CatalogueJson {
  private CatalogueJson() {}

  public static ArrayNode models() {
    ArrayNode models = JsonNodeFactory.instance.arrayNode();
    for (Model model : Catalogue.all()) {
      ObjectNode entry =
          models
              .addObject()
              .put("name", model.name())
              .put("summary", model.summary())
              .put("tolerance", model.tolerance())
              .put("example", model.exampleSweep());
      ArrayNode parameters = entry.putArray("parameters");
      for (ModelHelp.Line line : ModelHelp.lines(model.parameters())) {
        parameters
            .addObject()
            .put("name", line.key())
            .put("type", line.type())
            .put("required", line.field().isRequired())
            .put("default", line.fallback().orElse(null))
            .put("meaning", line.field().meaning());
      }
      ArrayNode outputs = entry.putArray("outputs");
      for (Output output : model.outputs()) {
        outputs.addObject().put("name", output.column(0)).put("meaning", output.meaning());
      }
    }
    return models;
  }
}
