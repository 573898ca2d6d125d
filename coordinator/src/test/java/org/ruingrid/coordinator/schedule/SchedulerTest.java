package org.ruingrid.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.protocol.JobId;

class SchedulerTest implements Scheduler.Orders {
  /** What each worker holds, as far as the orders have reached it. */
  private final Map<String, Set<JobId>> held = new LinkedHashMap<>();

  private final Map<String, Long> pulses = new HashMap<>();
  private final Set<JobId> committed = new HashSet<>();
  private final List<JobId> storing = new ArrayList<>();
  private final List<JobId> givenUp = new ArrayList<>();
  private BooleanSupplier isLost = () -> false;
  private Scheduler scheduler = new Scheduler(this);

  @Override
  public void grant(String worker, List<JobId> jobs) {
    assertThat(jobs).as("committed work is not handed out").noneMatch(committed::contains);
    if (held.containsKey(worker) && !isLost.getAsBoolean()) {
      held.get(worker).addAll(jobs);
    }
  }

  @Override
  public void release(String worker, List<JobId> jobs) {
    if (held.containsKey(worker) && !isLost.getAsBoolean()) {
      jobs.forEach(held.get(worker)::remove);
    }
  }

  @Override
  public void retry(JobId job) {
    assertThat(committed).doesNotContain(job);
  }

  @Override
  public void giveUp(JobId job) {
    givenUp.add(job);
    storing.add(job);
  }

  @Override
  public void lost(String worker) {
    assertThat(scheduler.jobsHeldBy(worker)).isZero();
  }

  private void open(String sweep, int jobs) {
    BitSet done = new BitSet();
    committed.stream().filter(job -> job.sweep().equals(sweep)).forEach(job -> done.set(job.job()));
    scheduler.open(sweep, jobs, done, new int[0]);
  }

  private Set<JobId> beat(String worker, int capacity) {
    Set<JobId> its = held.computeIfAbsent(worker, unused -> new LinkedHashSet<>());
    pulses.put(
        worker,
        scheduler.heartbeat(
            worker, capacity, capacity, pulses.getOrDefault(worker, 0L), List.copyOf(its)));
    return its;
  }

  private void report(JobId job) {
    if (scheduler.awaits(job)) {
      scheduler.received(job);
      storing.add(job);
    }
  }

  private void commit() {
    List<JobId> batch = List.copyOf(storing);
    storing.clear();
    committed.addAll(batch);
    scheduler.committed(batch);
  }

  private void finish(Collection<JobId> jobs) {
    List.copyOf(jobs).forEach(this::report);
    commit();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyJobIsCommittedThroughLossesDuplicatesAndRestarts(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    isLost = () -> random.nextInt(20) == 0;
    open("a", 150);
    open("b", 40);
    for (int step = 0; step < 1500; step++) {
      String worker = "w" + (step / 100 + random.nextInt(4));
      int event = random.nextInt(100);
      if (event < 35) {
        beat(worker, 1 + random.nextInt(3));
      } else if (event < 70) {
        held.getOrDefault(worker, Set.of()).stream().findFirst().ifPresent(this::report);
      } else if (event < 82) {
        commit();
      } else if (event < 96) {
        scheduler.tick();
      } else if (event < 98) {
        held.remove(worker);
        scheduler.remove(worker, random.nextBoolean());
      } else if (event < 99) {
        scheduler.close("b");
        open("b", 40);
      } else {
        storing.clear();
        scheduler = new Scheduler(this);
        open("a", 150);
        open("b", 40);
      }
    }
    isLost = () -> false;
    for (int round = 0; round < 200; round++) {
      finish(beat("last", 4));
      scheduler.tick();
    }
    assertThat(committed).hasSize(190);
    assertThat(scheduler.waitingJobs()).isZero();
    assertThat(held.get("last")).isEmpty();
  }

  static IntStream seeds() {
    return IntStream.range(0, 50);
  }

  @Test
  void aSmallSweepDoesNotWaitForALargeOne() {
    open("large", 1_000_000);
    Set<JobId> jobs = beat("w", 4);
    open("small", 2);
    finish(jobs);
    assertThat(jobs)
        .extracting(JobId::sweep)
        .containsExactlyInAnyOrder("large", "large", "small", "small");
  }

  @Test
  void aJobThatKillsThreeWorkersFailsAndTakesNoOtherWithIt() {
    JobId poison = new JobId("a", 1);
    open("a", 6);
    int deaths = 0;
    for (int round = 0; round < 20; round++) {
      Set<JobId> jobs = beat("w" + deaths, 3);
      if (jobs.contains(poison)) {
        scheduler.remove("w" + deaths++, true);
      } else {
        finish(jobs);
      }
    }
    assertThat(deaths).isEqualTo(3);
    assertThat(givenUp).containsExactly(poison);
    assertThat(committed).hasSize(6);
  }

  @Test
  void workersThatDieTogetherCountOnceAgainstAJob() {
    open("a", 1);
    for (int i = 0; i < 5; i++) {
      beat("w" + i, 1);
    }
    for (int tick = 0; tick < 3 * Scheduler.LOST_AFTER_TICKS; tick++) {
      scheduler.tick();
    }
    assertThat(givenUp).isEmpty();
    assertThat(beat("new", 1)).containsExactly(new JobId("a", 0));
  }

  @Test
  void theLastSlowJobRunsTwiceAndTheLoserIsStopped() {
    open("a", 1);
    for (int tick = 0; tick < 5; tick++) {
      for (String worker : List.of("slow", "idle", "spare")) {
        beat(worker, 1);
      }
      scheduler.tick();
    }
    assertThat(held.values()).extracting(Set::size).containsExactly(1, 1, 0);
    finish(held.get("idle"));
    assertThat(held.get("slow")).isEmpty();
  }
}
