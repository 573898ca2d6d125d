package org.ruingrid.protocol;

import akka.actor.ExtendedActorSystem;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.server.Directives;
import akka.http.javadsl.server.Route;
import akka.management.javadsl.ManagementRouteProvider;
import akka.management.javadsl.ManagementRouteProviderSettings;

/**
 * Serves {@code /metrics} in Prometheus's text format, and the probe {@code /serving}. Akka
 * Management builds it from the configuration.
 */
public final class MetricsRoute implements ManagementRouteProvider {
  private final Monitor monitor;

  public MetricsRoute(ExtendedActorSystem system) {
    monitor = Monitor.of(system);
  }

  @Override
  public Route routes(ManagementRouteProviderSettings settings) {
    return Directives.get(
        () ->
            Directives.concat(
                Directives.path("metrics", () -> Directives.complete(monitor.scrape())),
                Directives.path(
                    "serving",
                    () ->
                        Directives.complete(
                            monitor.isServing()
                                ? StatusCodes.OK
                                : StatusCodes.SERVICE_UNAVAILABLE))));
  }
}
