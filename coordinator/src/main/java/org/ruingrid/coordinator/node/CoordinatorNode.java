package org.ruingrid.coordinator.node;

import akka.actor.ActorSystem;
import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.cluster.Member;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.GridStats;
import org.ruingrid.coordinator.http.HttpServer;
import org.ruingrid.coordinator.http.HttpSettings;
import org.ruingrid.coordinator.http.Relay;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.StoreLocation;
import org.ruingrid.protocol.ClusterNode;
import org.ruingrid.protocol.Monitor;
import org.ruingrid.protocol.NodeSettings;
import org.ruingrid.protocol.Service;
import org.ruingrid.protocol.ToCoordinator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A coordinator as a node. It waits outside any cluster until the store is its own, then forms one;
 * if it is deposed, it goes back to waiting.
 */
public final class CoordinatorNode extends Service {
  private static final Logger LOG = LoggerFactory.getLogger(CoordinatorNode.class);
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final int POLLS_BEFORE_DOWNING = 4;

  /** Starts a worker in the coordinator's own process, and returns what drains it. */
  public interface Helper {
    Runnable start(ActorSystem system, ActorRef<ToCoordinator> coordinator);
  }

  private final NodeSettings node;
  private final HttpSettings http;
  private final StoreLocation location;
  private final Helper helper;
  private final GridStats stats = new GridStats();
  private volatile @Nullable Coordinator active;
  private volatile Optional<InetSocketAddress> leader = Optional.empty();
  private String lastExcuse = "";

  public CoordinatorNode(
      NodeSettings node, HttpSettings http, StoreLocation location, Helper helper) {
    this.node = node;
    this.http = http;
    this.location = location;
    this.helper = helper;
  }

  @Override
  public void run() {
    Monitor monitor =
        new Monitor(
            () ->
                !isStopping()
                    && active().filter(coordinator -> coordinator.problem().isEmpty()).isPresent(),
            () -> !isStopping() && (active().isPresent() || leader.isPresent()));
    stats.report(monitor);
    while (!isStopping()) {
      HttpSettings settings = http.at(node.claim(http.port(), "--http-port"));
      String address = NodeSettings.literal(node.advertised()) + ":" + settings.port();
      try (ClusterNode cluster =
              new ClusterNode(ToCoordinator.NAME, node, monitor, ConfigFactory.empty());
          Store store = new Store(location, address)) {
        if (settings.relays() && !relayUntilLeading(cluster, store, settings.port(), address)) {
          return;
        }
        try (HttpServer server =
            new HttpServer(cluster.system(), node.host(), settings, this::active)) {
          if (awaitStore(store, () -> {})) {
            serve(cluster, store, server);
          }
        }
      }
    }
  }

  private boolean relayUntilLeading(ClusterNode cluster, Store store, int port, String ownAddress) {
    try (Relay unused = new Relay(cluster.system(), node.host(), port, () -> leader)) {
      // After a restart, the lease may still name this very address.
      return awaitStore(
          store,
          () ->
              leader =
                  store
                      .leader()
                      .filter(address -> !address.equals(ownAddress))
                      .map(CoordinatorNode::socketOf));
    } finally {
      leader = Optional.empty();
    }
  }

  private static InetSocketAddress socketOf(String address) {
    int colon = address.lastIndexOf(':');
    return InetSocketAddress.createUnresolved(
        address.substring(0, colon), Integer.parseInt(address.substring(colon + 1)));
  }

  private Optional<Coordinator> active() {
    return Optional.ofNullable(active);
  }

  /** Returns true once the store is this node's, and false if the node must stop first. */
  private boolean awaitStore(Store store, Runnable whileStandingBy) {
    do {
      try {
        if (store.acquire()) {
          lastExcuse = "";
          return true;
        }
        excuse("standing by: another coordinator holds the store");
        whileStandingBy.run();
      } catch (StoreException e) {
        if (e.kind() == StoreException.Kind.UNUSABLE) {
          throw e;
        }
        excuse("waiting: " + e.getMessage());
      }
    } while (pause(POLL));
    return false;
  }

  /** One term as the leader. */
  private void serve(ClusterNode cluster, Store store, HttpServer server) {
    try (Coordinator coordinator =
        new Coordinator(cluster.system(), store, stats, http.limits().cellTime())) {
      cluster.cluster().join(cluster.cluster().selfAddress());
      coordinator.resumeAll();
      Runnable drain = helper.start(cluster.system(), coordinator.actor());
      active = coordinator;
      LOG.info("ready: the page and the API are at {}", server.url());
      lead(cluster, coordinator);
      if (isStopping()) {
        drain.run();
      }
    } catch (StoreException e) {
      LOG.warn("starting over: {}", e.getMessage());
    } finally {
      active = null;
    }
  }

  private void excuse(String reason) {
    if (!reason.equals(lastExcuse)) {
      LOG.info(reason);
    }
    lastExcuse = reason;
  }

  /**
   * The coordinator's side of any partition is the one that lives: it downs the workers that stay
   * out of reach.
   */
  private void lead(ClusterNode node, Coordinator coordinator) {
    Map<Address, Integer> unreachableFor = new HashMap<>();
    while (pause(POLL) && node.isAlive() && !coordinator.isDeposed()) {
      Set<Address> unreachable =
          node.cluster().state().getUnreachable().stream()
              .map(Member::address)
              .collect(Collectors.toSet());
      unreachableFor.keySet().retainAll(unreachable);
      for (Address address : unreachable) {
        if (unreachableFor.merge(address, 1, Integer::sum) >= POLLS_BEFORE_DOWNING
            && !address.equals(node.cluster().selfAddress())) {
          node.cluster().down(address);
        }
      }
    }
  }
}
