package org.ruingrid.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.serialization.SerializationExtension;
import com.typesafe.config.ConfigFactory;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ruingrid.sweep.job.Tally;

class WireSerializerTest {
  @Test
  void everyMessageTravelsAsProtobufAndNoneByJavaSerialization() throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ClusterNode node =
        new ClusterNode(
            "worker",
            new NodeSettings(loopback, loopback, 0, 0, Optional.empty()),
            new Monitor(() -> true),
            ConfigFactory.empty())) {
      ActorRef<ToWorker> replyTo = Adapter.spawnAnonymous(node.system(), Behaviors.ignore());
      List<JobId> jobs =
          List.of(new JobId("a", 1), new JobId("a", 0), new JobId("b", 7), new JobId("a", 5));
      Piece piece = new Piece(3, 9, new byte[] {1, 2});
      List<Object> messages =
          List.of(
              new ToCoordinator.Heartbeat("w", replyTo, "1", 2, 1, 4, 99, jobs),
              new ToCoordinator.Result("w", jobs.get(2), new Tally(9, 1, 2, 3), 42, piece),
              new ToCoordinator.Fetch("w", "a", 8),
              new ToCoordinator.Trouble("w", jobs.get(1), "out of memory"),
              new ToCoordinator.Goodbye("w"),
              new ToWorker.Grant(jobs, Duration.ofSeconds(3)),
              new ToWorker.Release(jobs),
              new ToWorker.SweepPiece("a", piece),
              new ToWorker.Pulse(0),
              new ToWorker.Dismissal("go"));
      assertThat(messages)
          .hasSize(
              ToCoordinator.class.getPermittedSubclasses().length
                  + ToWorker.class.getPermittedSubclasses().length);
      var serialization = SerializationExtension.get(node.system());
      for (Object message : messages) {
        WireSerializer serializer = (WireSerializer) serialization.findSerializerFor(message);
        assertThat(
                serializer.fromBinary(serializer.toBinary(message), serializer.manifest(message)))
            .usingRecursiveComparison()
            .withEqualsForFields(Object::equals, "replyTo")
            .isEqualTo(message);
      }
      assertThat(serialization.serialize(new ArrayList<String>()).isFailure()).isTrue();
    }
  }

  @Test
  void piecesSurviveALossAndARepeat() {
    byte[] whole = new byte[200_000];
    new SplittableRandom(1).nextBytes(whole);
    List<Piece> pieces =
        Stream.iterate(
                Piece.of(whole, 0),
                piece -> piece.offset() < whole.length,
                piece -> Piece.of(whole, piece.end()))
            .toList();
    Piece.Assembly assembly = new Piece.Assembly();
    for (int index : new int[] {0, 2, 3, 0, 1, 1, 2}) {
      assertThat(assembly.add(pieces.get(index))).isEmpty();
    }
    assertThat(assembly.add(pieces.get(3)).orElseThrow()).isEqualTo(whole);
  }
}
