package org.ruingrid.protocol;

import akka.actor.ActorSystem;
import akka.actor.BootstrapSetup;
import akka.actor.CoordinatedShutdown;
import akka.actor.setup.ActorSystemSetup;
import akka.cluster.Cluster;
import akka.management.javadsl.AkkaManagement;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One life of a node: an actor system with remoting and a management port. A node that loses its
 * cluster starts another.
 */
public final class ClusterNode implements AutoCloseable {
  public static final String SYSTEM_NAME = "ruingrid";

  private static final Logger LOG = LoggerFactory.getLogger(ClusterNode.class);

  private final ActorSystem system;

  /** Starts listening; the node has not joined a cluster yet. */
  public ClusterNode(String role, NodeSettings settings, Monitor monitor, Config extra) {
    Config config =
        ConfigFactory.load(
            extra
                .withFallback(settings.config(role))
                .withFallback(ConfigFactory.parseResources("ruingrid-cluster.conf")));
    system =
        ActorSystem.create(
            SYSTEM_NAME, ActorSystemSetup.create(BootstrapSetup.create(config), monitor));
    LOG.info(
        "{} at {}, management at {}",
        role,
        cluster().selfAddress().hostPort(),
        AkkaManagement.get(system).start().toCompletableFuture().join());
  }

  public ActorSystem system() {
    return system;
  }

  public Cluster cluster() {
    return Cluster.get(system);
  }

  public boolean isAlive() {
    return !system.whenTerminated().isCompleted() && !cluster().isTerminated();
  }

  /** Tells the cluster that this node goes, which spares the others finding out. */
  public void leave() {
    CoordinatedShutdown.get(system)
        .runAll(CoordinatedShutdown.jvmExitReason())
        .toCompletableFuture()
        .join();
  }

  /** Stops without waiting for a cluster that may be gone. */
  @Override
  public void close() {
    if (isAlive()) {
      cluster().down(cluster().selfAddress());
    }
    CoordinatedShutdown.get(system)
        .runAll(CoordinatedShutdown.clusterDowningReason())
        .toCompletableFuture()
        .join();
    system.getWhenTerminated().toCompletableFuture().join();
  }
}
