package org.ruingrid.coordinator.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.ruingrid.sweep.Version;

/** Describes the routes in OpenAPI 3.1. */
final class OpenApi {
  private OpenApi() {}

  static ObjectNode describe(List<Route> routes) {
    ObjectNode document = Responses.object().put("openapi", "3.1.0");
    document.putObject("info").put("title", "ruingrid").put("version", Version.CURRENT);
    document
        .putObject("components")
        .putObject("securitySchemes")
        .putObject("token")
        .put("type", "http")
        .put("scheme", "bearer");
    document.putArray("security").add(Responses.object()).addObject().putArray("token");
    ObjectNode paths = document.putObject("paths");
    for (Route route : routes) {
      describe(
          route,
          paths
              .withObjectProperty("/api/v1" + route.path())
              .putObject(route.method().toLowerCase(Locale.ROOT)));
    }
    return document;
  }

  private static void describe(Route route, ObjectNode operation) {
    ArrayNode parameters = operation.put("summary", route.summary()).putArray("parameters");
    if (route.path().contains("{id}")) {
      parameters
          .addObject()
          .put("name", "id")
          .put("in", "path")
          .put("required", true)
          .putObject("schema")
          .put("type", "string");
    }
    route
        .parameters()
        .forEach(
            (name, meaning) ->
                parameters
                    .addObject()
                    .put("name", name)
                    .put("in", "query")
                    .put("description", meaning)
                    .putObject("schema")
                    .put("type", "string"));
    if (route.method().equals("POST") && !route.path().contains("{id}")) {
      ObjectNode content =
          operation.putObject("requestBody").put("required", true).putObject("content");
      for (String mediaType : List.of("application/yaml", "application/json")) {
        content.putObject(mediaType).putObject("schema").put("$ref", "schema.json");
      }
      ObjectNode form =
          content
              .putObject("multipart/form-data")
              .putObject("schema")
              .put("type", "object")
              .putObject("properties");
      form.putObject("sweep").put("type", "string").put("description", "the sweep file");
      form.putObject("data")
          .put("type", "array")
          .put("description", "its data files, each under the name that the sweep uses")
          .putObject("items")
          .put("contentMediaType", "application/octet-stream");
      form.putObject("set")
          .put("type", "array")
          .put("description", "KEY=VALUE overrides")
          .putObject("items")
          .put("type", "string");
    }
    ObjectNode responses = operation.putObject("responses");
    responses.putObject("2XX").put("description", route.summary());
    responses
        .putObject("default")
        .put("description", "What is wrong.")
        .putObject("content")
        .putObject("application/problem+json");
  }
}
