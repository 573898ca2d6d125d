package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One operation of the API. The router and the OpenAPI document are both made from these.
 *
 * @param path below /api/v1, with at most one variable, {@code {id}}
 * @param parameters the query parameters, by name, with their meanings
 */
record Route(
    String method,
    String path,
    String summary,
    Map<String, String> parameters,
    Function<Call, HttpResponse> handler) {
  static Route get(String path, String summary, Function<Call, HttpResponse> handler) {
    return new Route("GET", path, summary, Map.of(), handler);
  }

  Route with(String parameter, String meaning) {
    Map<String, String> all = new LinkedHashMap<>(parameters);
    all.put(parameter, meaning);
    return new Route(method, path, summary, all, handler);
  }

  /** Returns the variable, or an empty string, if the segments fit this path. */
  Optional<String> match(List<String> segments) {
    List<String> pattern = List.of(path.substring(1).split("/", -1));
    int variable = pattern.indexOf("{id}");
    boolean fits =
        pattern.size() == segments.size()
            && IntStream.range(0, pattern.size())
                .allMatch(
                    i ->
                        i == variable
                            ? segments.get(i).matches("[\\w-][\\w.-]*")
                            : pattern.get(i).equals(segments.get(i)));
    return fits ? Optional.of(variable < 0 ? "" : segments.get(variable)) : Optional.empty();
  }
}
