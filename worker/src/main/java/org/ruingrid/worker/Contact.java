package org.ruingrid.worker;

import akka.actor.Address;
import akka.management.cluster.bootstrap.ClusterBootstrap;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ruingrid.protocol.ClusterNode;
import org.ruingrid.protocol.NodeSettings;
import org.slf4j.LoggerFactory;

/** How a worker finds its cluster. It only ever joins one; it never forms one. */
public sealed interface Contact {
  default Config config() {
    return ConfigFactory.empty();
  }

  /** Starts to join; returns false if there is nowhere to try. */
  boolean join(ClusterNode node);

  /** The cluster addresses of a coordinator and its standbys. */
  record Seeds(List<InetSocketAddress> coordinators) implements Contact {
    @Override
    public boolean join(ClusterNode node) {
      List<Address> seeds = new ArrayList<>();
      for (InetSocketAddress coordinator : coordinators) {
        try {
          for (InetAddress address : InetAddress.getAllByName(coordinator.getHostString())) {
            seeds.add(
                new Address(
                    "akka",
                    ClusterNode.SYSTEM_NAME,
                    NodeSettings.literal(address),
                    coordinator.getPort()));
          }
        } catch (UnknownHostException e) {
          LoggerFactory.getLogger(Contact.class)
              .warn("cannot resolve {}", coordinator.getHostString());
        }
      }
      seeds.removeIf(node.cluster().selfAddress()::equals);
      if (!seeds.isEmpty()) {
        node.cluster().joinSeedNodes(seeds);
      }
      return !seeds.isEmpty();
    }

    @Override
    public String toString() {
      return coordinators.stream()
          .map(each -> each.getHostString() + ":" + each.getPort())
          .collect(Collectors.joining(" or "));
    }
  }

  /**
   * A DNS name with the coordinators' addresses, and their management port. Cluster Bootstrap asks
   * each which cluster it is in.
   */
  record Discovery(InetSocketAddress management) implements Contact {
    @Override
    public Config config() {
      String bootstrap = "akka.management.cluster.bootstrap.";
      return ConfigFactory.parseMap(
          Map.of(
              bootstrap + "contact-point-discovery.effective-name",
              management.getHostString(),
              bootstrap + "contact-point.fallback-port",
              management.getPort(),
              bootstrap + "contact-point-discovery.service-name",
              management.getHostString(),
              bootstrap + "contact-point-discovery.protocol",
              ""));
    }

    @Override
    public boolean join(ClusterNode node) {
      ClusterBootstrap.get(node.system()).start();
      return true;
    }

    @Override
    public String toString() {
      return management.getHostString();
    }
  }
}
