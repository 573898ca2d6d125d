package org.ruingrid.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.cluster.Member;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.ruingrid.protocol.ClusterNode;
import org.ruingrid.protocol.Monitor;
import org.ruingrid.protocol.NodeSettings;
import org.ruingrid.protocol.Service;
import org.ruingrid.protocol.ToCoordinator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker as a node of a cluster. Whenever it loses its coordinator it starts a fresh actor
 * system, since Akka lets none join twice.
 */
public final class WorkerNode extends Service {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerNode.class);
  private static final Duration POLL = Duration.ofMillis(100);

  /** After this long without a coordinator, the names are looked up afresh. */
  private static final int POLLS_TO_JOIN = 300;

  private final NodeSettings settings;
  private final Contact contact;
  private final int threads;
  private final Duration drainTime;
  private final WorkerState state = new WorkerState();

  public WorkerNode(NodeSettings settings, Contact contact, int threads, Duration drainTime) {
    this.settings = settings;
    this.contact = contact;
    this.threads = threads;
    this.drainTime = drainTime;
  }

  @Override
  public void run() {
    Monitor monitor = new Monitor(() -> state.isConnected() && !isStopping());
    state.report(monitor, threads);
    do {
      try (ClusterNode node = new ClusterNode("worker", settings, monitor, contact.config())) {
        LOG.info("looking for a coordinator at {}", contact);
        if (contact.join(node)) {
          findCoordinator(node).ifPresent(coordinator -> work(node, coordinator));
        }
        state.reset();
      }
    } while (pause(Duration.ofMillis(500)));
  }

  private Optional<ActorRef<ToCoordinator>> findCoordinator(ClusterNode node) {
    for (int polls = 0; polls < POLLS_TO_JOIN && node.isAlive() && pause(POLL); polls++) {
      for (Member member : node.cluster().state().getMembers()) {
        if (member.hasRole(ToCoordinator.NAME)) {
          return node.system()
              .actorSelection(member.address() + "/user/" + ToCoordinator.NAME)
              .resolveOne(Duration.ofSeconds(5))
              .handle(
                  (actor, failure) ->
                      Optional.ofNullable(actor).map(Adapter::<ToCoordinator>toTyped))
              .toCompletableFuture()
              .join();
        }
      }
    }
    if (!isStopping()) {
      LOG.warn(
          "no coordinator has answered at {}; check the address, and that both sides have the same"
              + " TLS settings",
          contact);
    }
    return Optional.empty();
  }

  private void work(ClusterNode node, ActorRef<ToCoordinator> coordinator) {
    LOG.info("working for {} with {} threads", coordinator.path().address().hostPort(), threads);
    Worker.Handle worker = Worker.spawn(node.system(), coordinator, threads, state, List.of());
    while (pause(POLL)) {
      if (state.isLost() || !node.isAlive() || worker.stopped().isDone()) {
        LOG.warn("lost the coordinator; joining afresh");
        return;
      }
    }
    LOG.info("draining");
    worker.drain(drainTime);
    node.leave();
  }
}
