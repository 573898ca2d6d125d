package org.ruingrid.coordinator.http;

import akka.actor.ActorSystem;
import akka.http.javadsl.ConnectionContext;
import akka.http.javadsl.Http;
import akka.http.javadsl.ServerBinding;
import akka.http.javadsl.ServerBuilder;
import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.protocol.Daemons;
import org.ruingrid.protocol.NodeSettings;

/**
 * Serves the API and the page. Handlers block, so each request runs on a thread of its own, away
 * from the actors.
 */
public final class HttpServer implements AutoCloseable {
  private static final List<String> API = List.of("api", "v1");
  private static final List<HttpHeader> SAFETY_HEADERS =
      List.of(
          RawHeader.create(
              "Content-Security-Policy",
              "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none';"
                  + " frame-ancestors 'none'"),
          RawHeader.create("X-Content-Type-Options", "nosniff"),
          RawHeader.create("Cache-Control", "no-store"));

  private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("http"));
  private final ActorSystem system;
  private final Supplier<Optional<Coordinator>> active;
  private final Guard guard;
  private final List<Route> routes = new ArrayList<>();
  private final ServerBinding binding;
  private final String url;

  /**
   * Starts listening. Until {@code active} has a coordinator, whatever needs one is answered with
   * 503.
   */
  public HttpServer(
      ActorSystem system,
      InetAddress host,
      HttpSettings settings,
      Supplier<Optional<Coordinator>> active) {
    this.system = system;
    this.active = active;
    guard = new Guard(settings.token(), host.isLoopbackAddress());
    Submissions submissions = new Submissions(system, threads, settings.limits());
    routes.addAll(new SweepRoutes(submissions, threads).all());
    routes.addAll(new GuideRoutes(submissions).all());
    routes.addAll(ViewRoutes.all());
    routes.addAll(CatalogueRoutes.all());
    routes.add(
        Route.get(
            "/openapi.json",
            "This description.",
            call -> Responses.json(OpenApi.describe(routes))));
    ServerBuilder builder = Http.get(system).newServerAt(host.getHostAddress(), settings.port());
    binding =
        settings
            .keys()
            .map(keys -> builder.enableHttps(ConnectionContext.httpsServer(keys.context())))
            .orElse(builder)
            .bind(
                (HttpRequest request) ->
                    CompletableFuture.supplyAsync(() -> answer(request), threads)
                        .exceptionally(Responses::problem)
                        .thenApply(response -> response.addHeaders(SAFETY_HEADERS)))
            .toCompletableFuture()
            .join();
    url =
        (settings.keys().isPresent() ? "https://" : "http://")
            + NodeSettings.literal(host)
            + ":"
            + binding.localAddress().getPort();
  }

  public String url() {
    return url;
  }

  private HttpResponse answer(HttpRequest request) {
    Supplier<HttpResponse> handler;
    try {
      handler = route(request);
    } catch (Problem refusal) {
      // An unread body would reset the connection before the client has seen the refusal.
      request.discardEntityBytes(system);
      throw refusal;
    }
    return handler.get();
  }

  private Supplier<HttpResponse> route(HttpRequest request) {
    guard.checkHost(request);
    List<String> segments = new ArrayList<>();
    request.getUri().pathSegments().forEach(segments::add);
    String method = request.method().name();
    if (segments.size() <= 1 && method.equals("GET")) {
      return () -> Page.serve(segments.isEmpty() ? "index.html" : segments.get(0));
    }
    guard.checkCaller(request);
    List<String> below =
        segments.size() > API.size() && segments.subList(0, API.size()).equals(API)
            ? segments.subList(API.size(), segments.size())
            : List.of();
    List<Route> fitting = routes.stream().filter(route -> route.match(below).isPresent()).toList();
    if (fitting.isEmpty()) {
      throw new Problem(
          StatusCodes.NOT_FOUND,
          "there is nothing at this path; /api/v1/openapi.json lists the routes");
    }
    Route route =
        fitting.stream()
            .filter(each -> each.method().equals(method))
            .findFirst()
            .orElseThrow(
                () ->
                    new Problem(
                        StatusCodes.METHOD_NOT_ALLOWED,
                        "this path takes "
                            + fitting.stream()
                                .map(Route::method)
                                .collect(Collectors.joining(" and "))));
    return () -> route.handler().apply(new Call(request, route.match(below).orElseThrow(), active));
  }

  @Override
  public void close() {
    binding
        .terminate(Duration.ofSeconds(2))
        .toCompletableFuture()
        .handle((done, failure) -> true)
        .completeOnTimeout(false, 3, TimeUnit.SECONDS)
        .join();
    threads.shutdownNow();
  }
}
