package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.StatusCodes;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides who may use the server. */
record Guard(Optional<String> token, boolean isOnLoopback) {
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(?i)([\\w.-]+\\.)?localhost|127(\\.\\d+){3}|\\[?[0:]+1]?");

  /**
   * A page elsewhere can point its own name at 127.0.0.1, and the browser then takes this server
   * for that site.
   */
  void checkHost(HttpRequest request) {
    if (isOnLoopback
        && token.isEmpty()
        && !LOOPBACK_NAME.matcher(request.getUri().host().address()).matches()) {
      throw new Problem(
          StatusCodes.FORBIDDEN, "without a token, this coordinator answers to localhost alone");
    }
  }

  void checkCaller(HttpRequest request) {
    Optional<String> site = header(request, "Sec-Fetch-Site");
    boolean isOwnOrigin =
        header(request, "Origin")
            .map(
                origin ->
                    origin
                        .replaceFirst("^https?://", "")
                        .equalsIgnoreCase(header(request, "Host").orElse("")))
            .orElse(true);
    // Behind a proxy the two headers may differ; a browser that knows the origin is the same says
    // so.
    if (!site.equals(Optional.of("same-origin"))
        && !(isOwnOrigin && site.orElse("none").equals("none"))) {
      throw new Problem(StatusCodes.FORBIDDEN, "requests from other web sites are refused");
    }
    String offered =
        header(request, "Authorization")
            .filter(value -> value.regionMatches(true, 0, "Bearer ", 0, 7))
            .map(value -> value.substring(7).strip())
            .orElse("");
    if (token.isPresent()
        && !MessageDigest.isEqual(offered.getBytes(UTF_8), token.get().getBytes(UTF_8))) {
      throw new Problem(
          StatusCodes.UNAUTHORIZED,
          "this coordinator wants its token (RUINGRID_TOKEN) as a bearer token");
    }
  }

  private static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(HttpHeader::value);
  }

  @Override
  public String toString() {
    return "guard";
  }
}
