package org.ruingrid.coordinator.http;

import akka.NotUsed;
import akka.actor.ActorSystem;
import akka.stream.KillSwitches;
import akka.stream.SharedKillSwitch;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Passes connections to a standby's port on to the leader, byte for byte, so that a load balancer
 * may pick either. TLS and the token are the leader's affair.
 */
public final class Relay implements AutoCloseable {
  private final SharedKillSwitch connections = KillSwitches.shared("relay");
  private final Tcp.ServerBinding binding;

  /** Starts listening. While {@code leader} has none, connections are closed. */
  public Relay(
      ActorSystem system,
      InetAddress host,
      int port,
      Supplier<Optional<InetSocketAddress>> leader) {
    Tcp tcp = Tcp.get(system);
    binding =
        tcp.bind(host.getHostAddress(), port)
            .to(
                Sink.foreach(
                    connection ->
                        connection.handleWith(
                            leader
                                .get()
                                .map(
                                    address ->
                                        tcp.outgoingConnection(
                                                address.getHostString(), address.getPort())
                                            .via(connections.<ByteString>flow())
                                            .mapMaterializedValue(ignored -> NotUsed.getInstance()))
                                .orElseGet(
                                    () ->
                                        Flow.fromSinkAndSourceCoupled(
                                            Sink.<ByteString>cancelled(),
                                            Source.<ByteString>empty())),
                            system)))
            .run(system)
            .toCompletableFuture()
            .join();
  }

  @Override
  public void close() {
    connections.abort(new IOException("the standby leads now, or is stopping"));
    binding
        .unbind()
        .toCompletableFuture()
        .handle((done, failure) -> true)
        .completeOnTimeout(false, 3, TimeUnit.SECONDS)
        .join();
  }
}
