package org.ruingrid.protocol;

import akka.actor.ActorSystem;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/** Answers {@code /ready}. Akka Management builds it from the configuration. */
public final class ReadinessCheck implements Supplier<CompletionStage<Boolean>> {
  private final Monitor monitor;

  public ReadinessCheck(ActorSystem system) {
    monitor = Monitor.of(system);
  }

  @Override
  public CompletionStage<Boolean> get() {
    return CompletableFuture.completedFuture(monitor.isReady());
  }
}
