package org.ruingrid.bench;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.ConfigFactory;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.ruingrid.protocol.ClusterNode;
import org.ruingrid.protocol.Monitor;
import org.ruingrid.protocol.NodeSettings;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.sweep.job.Chunk;

/**
 * Joins a coordinator on loopback with ever more simulated workers, and prints how busy they stay.
 * The arguments are its port and the numbers of workers.
 */
public final class Crowd {
  private static final Duration JOB_TIME = Duration.ofSeconds(1);
  private static final Duration WINDOW = Duration.ofSeconds(10);

  private Crowd() {}

  public static void main(String[] args) throws InterruptedException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    NodeSettings settings = new NodeSettings(loopback, loopback, 0, 0, Optional.empty());
    try (ClusterNode node =
        new ClusterNode("worker", settings, new Monitor(() -> true), ConfigFactory.empty())) {
      ActorSystem system = node.system();
      String path =
          "akka://"
              + ClusterNode.SYSTEM_NAME
              + "@127.0.0.1:"
              + args[0]
              + "/user/"
              + ToCoordinator.NAME;
      ActorRef coordinator =
          system.actorSelection(path).resolveOne(WINDOW).toCompletableFuture().join();
      node.cluster().join(coordinator.path().address());
      Chunk result = new Chunk(2, 1, "simulated");
      SimulatedWorker.Work work =
          new SimulatedWorker.Work(
              Adapter.toTyped(coordinator), JOB_TIME, result, result.encode(), new LongAdder());
      int started = 0;
      for (int workers : Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray()) {
        for (; started < workers; started++) {
          Adapter.spawn(system, SimulatedWorker.create(work), "simulated-" + started);
          // Real workers do not all beat at one instant.
          Thread.sleep(started % 8 == 0 ? 1 : 0);
        }
        Thread.sleep(WINDOW.toMillis() / 2);
        work.busyNanos().reset();
        long start = System.nanoTime();
        Thread.sleep(WINDOW.toMillis());
        double share = (double) work.busyNanos().sum() / workers / (System.nanoTime() - start);
        System.out.printf("%d workers are %.1f %% busy%n", workers, 100 * share);
      }
    }
  }
}
