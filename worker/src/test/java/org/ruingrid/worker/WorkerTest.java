package org.ruingrid.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import akka.actor.ActorSystem;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.JobRunner;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Watch;
import org.ruingrid.sweep.model.Catalogue;

class WorkerTest {
  private static final Duration LONG = Duration.ofSeconds(30);

  private final ActorSystem system = ActorSystem.create();
  private final TestProbe<ToCoordinator> coordinator = TestProbe.create(Adapter.toTyped(system));
  private final WorkerState state = new WorkerState();

  @AfterEach
  void stop() {
    system.terminate();
  }

  private static Plan plan(String model, String... overrides) {
    SweepSource source =
        SweepSource.of(
            "s.yaml",
            Catalogue.find(model).orElseThrow().exampleSweep().getBytes(UTF_8),
            List.of(overrides),
            Limits.DEFAULT);
    return Plan.of(Sweep.read(source, FileSource.attached(Map.of()), Limits.DEFAULT));
  }

  private Worker.Handle spawn(Plan... atHand) {
    return Worker.spawn(system, coordinator.getRef(), 1, state, List.of(atHand));
  }

  private <T> T next(Class<T> type) {
    return Stream.generate(() -> coordinator.receiveMessage(LONG))
        .limit(60)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aLostFetchAndALostResultAreSentAgain() {
    Plan plan = plan("diffusion-investment");
    JobId job = new JobId(plan.sweep().id(), 1);
    spawn();
    ActorRef<ToWorker> worker = next(ToCoordinator.Heartbeat.class).replyTo();
    worker.tell(new ToWorker.Grant(List.of(job), LONG));
    assertThat(next(ToCoordinator.Fetch.class)).isEqualTo(next(ToCoordinator.Fetch.class));
    worker.tell(new ToWorker.SweepPiece(job.sweep(), Piece.of(plan.bundle().encode(), 0)));
    byte[] expected = JobRunner.run(plan, 1, new Watch(LONG)).encode();
    assertThat(next(ToCoordinator.Result.class).piece().data()).isEqualTo(expected);
    assertThat(next(ToCoordinator.Result.class).piece().data()).isEqualTo(expected);
    worker.tell(new ToWorker.Release(List.of(job)));
    await().until(() -> state.held.get() == 0);
  }

  @Test
  void anEndlessJobIsStoppedByAReleaseOrByItsTimeLimit() {
    Plan plan = plan("investment-ruin", "horizon=1e12", "premium=100");
    List<JobId> job = List.of(new JobId(plan.sweep().id(), 0));
    spawn(plan);
    ActorRef<ToWorker> worker = next(ToCoordinator.Heartbeat.class).replyTo();
    worker.tell(new ToWorker.Grant(job, Duration.ofHours(1)));
    await().until(() -> state.busy.get() == 1);
    worker.tell(new ToWorker.Release(job));
    await().until(() -> state.busy.get() == 0);
    worker.tell(new ToWorker.Grant(job, Duration.ofMillis(100)));
    assertThat(Chunk.decode(next(ToCoordinator.Result.class).piece().data()).message(0))
        .contains("timed out");
  }

  @Test
  void aDrainThatRunsOutOfTimeStillSaysGoodbye() {
    Plan plan = plan("investment-ruin", "horizon=1e12", "premium=100");
    Worker.Handle handle = spawn(plan);
    next(ToCoordinator.Heartbeat.class)
        .replyTo()
        .tell(new ToWorker.Grant(List.of(new JobId(plan.sweep().id(), 0)), Duration.ofHours(1)));
    await().until(() -> state.busy.get() == 1);
    handle.drain(Duration.ofMillis(100));
    assertThat(next(ToCoordinator.Goodbye.class)).isNotNull();
    await().until(() -> state.busy.get() == 0);
  }
}
