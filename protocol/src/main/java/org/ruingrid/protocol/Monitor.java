package org.ruingrid.protocol;

import akka.actor.ActorSystem;
import akka.actor.setup.Setup;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * What a node's management port reports. It outlives the node's actor systems, so counters survive
 * a rejoin.
 */
public final class Monitor extends Setup {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final BooleanSupplier readiness;

  private final BooleanSupplier serving;

  /** Takes the test of whether the node is able to work. */
  public Monitor(BooleanSupplier readiness) {
    this(readiness, readiness);
  }

  /** Also takes the test of whether it answers requests, as it does while its work is paused. */
  public Monitor(BooleanSupplier readiness, BooleanSupplier serving) {
    this.readiness = readiness;
    this.serving = serving;
    gauge("ruingrid.ready", "1 while the node is able to work", () -> isReady() ? 1 : 0);
    gauge(
        "ruingrid.heap.bytes",
        "heap in use",
        () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }

  static Monitor of(ActorSystem system) {
    return system.settings().setup().get(Monitor.class).orElseThrow();
  }

  public void gauge(String name, String meaning, Supplier<Number> value) {
    Gauge.builder(name, value).description(meaning).register(registry);
  }

  public void counter(String name, String meaning, AtomicLong count) {
    FunctionCounter.builder(name, count, AtomicLong::get).description(meaning).register(registry);
  }

  /** Returns the place to report the nanoseconds that each job took. */
  public LongConsumer jobTimes() {
    var timer =
        Timer.builder("ruingrid.job")
            .description("the time that a job took to solve")
            .serviceLevelObjectives(
                LongStream.of(1, 10, 100, 1000, 10_000, 60_000, 600_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
    return nanos -> timer.record(Duration.ofNanos(nanos));
  }

  boolean isReady() {
    return readiness.getAsBoolean();
  }

  boolean isServing() {
    return serving.getAsBoolean();
  }

  String scrape() {
    return registry.scrape();
  }
}
