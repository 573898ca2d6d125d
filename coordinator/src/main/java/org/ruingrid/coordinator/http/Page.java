package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import java.util.Map;
import java.util.Optional;
import org.ruingrid.sweep.Resources;

/** The files of the web page. They hold no data, so they need no token. */
final class Page {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html",
          "text/html; charset=UTF-8",
          "js",
          "text/javascript; charset=UTF-8",
          "css",
          "text/css; charset=UTF-8",
          "svg",
          "image/svg+xml");

  private Page() {}

  static HttpResponse serve(String name) {
    String mediaType =
        name.matches("[a-z-]+\\.[a-z]+")
            ? MEDIA_TYPES.get(name.substring(name.indexOf('.') + 1))
            : null;
    Optional<byte[]> file =
        mediaType == null ? Optional.empty() : Resources.read("/org/ruingrid/page/" + name);
    if (mediaType == null || file.isEmpty()) {
      throw new Problem(StatusCodes.NOT_FOUND, "there is no such page");
    }
    return Responses.bytes(mediaType, file.get());
  }
}
