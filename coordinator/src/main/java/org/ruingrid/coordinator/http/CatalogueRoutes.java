package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.ruingrid.sweep.Examples;
import org.ruingrid.sweep.SweepSchema;
import org.ruingrid.sweep.model.CatalogueJson;

/**
 * The routes that describe what can be asked: the models, the schema of a sweep, and the examples.
 */
final class CatalogueRoutes {
  private CatalogueRoutes() {}

  static List<Route> all() {
    return List.of(
        Route.get(
            "/models",
            "Every model, with its parameters, outputs and an example.",
            call -> Responses.json(CatalogueJson.models())),
        Route.get(
            "/schema.json",
            "The JSON Schema of a sweep file.",
            call -> Responses.json(SweepSchema.build())),
        Route.get("/examples", "The example sweeps.", call -> examples()),
        Route.get(
            "/examples/{id}",
            "An example's sweep or data file.",
            call ->
                Responses.bytes(
                    "text/plain; charset=UTF-8",
                    Examples.file(call.id())
                        .orElseThrow(
                            () ->
                                new Problem(StatusCodes.NOT_FOUND, "there is no such example")))));
  }

  private static HttpResponse examples() {
    ArrayNode list = JsonNodeFactory.instance.arrayNode();
    for (Examples.Example example : Examples.all()) {
      ObjectNode entry =
          list.addObject().put("file", example.file()).put("summary", example.summary());
      example.dataFiles().forEach(entry.putArray("data")::add);
    }
    return Responses.json(list);
  }
}
