package org.ruingrid.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ruingrid.protocol.JobId;

/**
 * Decides which worker gets which job. Time is a count of ticks, so a coordinator that was itself
 * paused blames nobody.
 *
 * <p>A job is held by its worker from the grant until its result is committed, which is what slows
 * the workers when the store is slow.
 */
public final class Scheduler {
  /**
   * A job that was lost with this many workers has failed. Its last try runs alone, so that it
   * takes no other job with it.
   */
  public static final int MOST_LOSSES = 3;

  static final int LOST_AFTER_TICKS = 10;

  /**
   * A worker that has been silent for longer may be dead, and its loss must not count against jobs
   * that it never saw.
   */
  private static final int QUIET_TICKS = 2;

  private static final int SLOW_TICKS = 3;

  /** What the scheduler wants done. */
  public interface Orders {
    void grant(String worker, List<JobId> jobs);

    void release(String worker, List<JobId> jobs);

    /** A job goes back to the queue, or to a second worker. */
    void retry(JobId job);

    /** The job must be committed as failed. */
    void giveUp(JobId job);

    void lost(String worker);
  }

  private static final class Seat {
    final String id;

    /** The jobs held, each with the last pulse that was sent before its grant. */
    final Map<JobId, Long> jobs = new LinkedHashMap<>();

    int threads;
    int capacity;
    long pulse;
    long heardAt;
    @Nullable JobId runsAlone;

    Seat(String id) {
      this.id = id;
    }
  }

  private static final class Flight {
    final Backlog backlog;
    final long since;
    final List<Seat> holders = new ArrayList<>(2);
    boolean hasResult;

    Flight(Backlog backlog, long since) {
      this.backlog = backlog;
      this.since = since;
    }
  }

  private final Orders orders;
  private final Map<String, Backlog> backlogs = new LinkedHashMap<>();
  private final Map<String, Seat> seats = new LinkedHashMap<>();
  private final Map<JobId, Flight> flights = new LinkedHashMap<>();
  private long now;
  private long turn;

  public Scheduler(Orders orders) {
    this.orders = orders;
  }

  /** Adds a sweep. {@code order} lists its jobs as they should start, or is empty. */
  public void open(String sweep, int jobs, BitSet done, int[] order) {
    close(sweep);
    backlogs.put(sweep, new Backlog(sweep, jobs, done, order));
    seats.values().forEach(this::fill);
  }

  /** Removes a sweep, and stops the work on it. */
  public void close(String sweep) {
    if (backlogs.remove(sweep) != null) {
      land(flights.keySet().stream().filter(job -> job.sweep().equals(sweep)).toList());
    }
  }

  /**
   * Squares the books with what a worker says it holds, and tops it up. Returns the number of the
   * pulse that must follow the orders.
   */
  public long heartbeat(
      String worker, int threads, int capacity, long lastPulse, Collection<JobId> held) {
    Seat seat = seats.computeIfAbsent(worker, Seat::new);
    seat.threads = threads;
    seat.capacity = capacity;
    seat.heardAt = now;
    // A worker that was given up and is back still counts from its old pulses.
    seat.pulse = Math.max(seat.pulse, lastPulse);
    Set<JobId> holds = new HashSet<>(held);
    for (JobId job : List.copyOf(seat.jobs.keySet())) {
      if (!holds.contains(job) && seat.jobs.getOrDefault(job, 0L) < lastPulse) {
        drop(seat, job, capacity > 0);
      }
    }
    List<JobId> strays = held.stream().filter(job -> !seat.jobs.containsKey(job)).toList();
    if (!strays.isEmpty()) {
      orders.release(worker, strays);
    }
    fill(seat);
    return ++seat.pulse;
  }

  /** Whether a result for this job is still wanted. */
  public boolean awaits(JobId job) {
    Flight flight = flights.get(job);
    return flight != null && !flight.hasResult;
  }

  /** Notes that a result is on its way to the store. */
  public void received(JobId job) {
    Flight flight = requireNonNull(flights.get(job));
    flight.hasResult = true;
    flight.backlog.typicalTicks += (now - flight.since - flight.backlog.typicalTicks) / 4;
  }

  public void committed(List<JobId> jobs) {
    for (JobId job : jobs) {
      Optional.ofNullable(backlogs.get(job.sweep()))
          .ifPresent(backlog -> backlog.finish(job.job()));
    }
    land(jobs);
  }

  /** Takes back the jobs of a worker that is gone. */
  public void remove(String worker, boolean isToBlame) {
    Seat seat = seats.remove(worker);
    if (seat == null) {
      return;
    }
    for (JobId job : List.copyOf(seat.jobs.keySet())) {
      drop(seat, job, isToBlame);
    }
    orders.lost(worker);
  }

  public void tick() {
    now++;
    for (Seat seat : List.copyOf(seats.values())) {
      if (now - seat.heardAt >= LOST_AFTER_TICKS) {
        remove(seat.id, true);
      }
    }
    seats.values().forEach(this::fill);
    duplicateSlowJobs();
  }

  public long waitingJobs() {
    return backlogs.values().stream().mapToLong(Backlog::waiting).sum();
  }

  /** The jobs that have been handed out and are not yet committed. */
  public int jobsInFlight() {
    return flights.size();
  }

  public int jobsHeldBy(String worker) {
    return Optional.ofNullable(seats.get(worker)).map(seat -> seat.jobs.size()).orElse(0);
  }

  /** Ends flights, releases their holders, and gives those new work. */
  private void land(List<JobId> jobs) {
    Map<Seat, List<JobId>> released = new LinkedHashMap<>();
    for (JobId job : jobs) {
      Flight flight = flights.remove(job);
      if (flight == null) {
        continue;
      }
      flight.backlog.inFlight--;
      for (Seat seat : flight.holders) {
        seat.jobs.remove(job);
        released.computeIfAbsent(seat, unused -> new ArrayList<>()).add(job);
      }
    }
    released.forEach(
        (seat, its) -> {
          orders.release(seat.id, its);
          fill(seat);
        });
  }

  private void drop(Seat seat, JobId job, boolean isToBlame) {
    seat.jobs.remove(job);
    Flight flight = requireNonNull(flights.get(job));
    Backlog backlog = flight.backlog;
    flight.holders.remove(seat);
    if (flight.hasResult) {
      return;
    }
    if (isToBlame) {
      backlog.losses.merge(job.job(), 1, Integer::sum);
    }
    if (!flight.holders.isEmpty()) {
      return;
    }
    if (backlog.lossesOf(job.job()) >= MOST_LOSSES) {
      flight.hasResult = true;
      orders.giveUp(job);
    } else {
      flights.remove(job);
      backlog.inFlight--;
      backlog.returned.addLast(job.job());
      orders.retry(job);
    }
  }

  private boolean isOpenForWork(Seat seat) {
    return seat.jobs.size() < seat.capacity
        && now - seat.heardAt <= QUIET_TICKS
        && (seat.runsAlone == null || !seat.jobs.containsKey(seat.runsAlone));
  }

  private void fill(Seat seat) {
    List<JobId> granted = new ArrayList<>();
    while (isOpenForWork(seat)) {
      Backlog backlog = neediest();
      if (backlog == null) {
        break;
      }
      JobId job = new JobId(backlog.sweep, backlog.peek());
      if (backlog.lossesOf(job.job()) == MOST_LOSSES - 1) {
        if (!seat.jobs.isEmpty()) {
          break;
        }
        seat.runsAlone = job;
      }
      backlog.take();
      backlog.inFlight++;
      backlog.lastServed = ++turn;
      Flight flight = new Flight(backlog, now);
      flights.put(job, flight);
      hold(seat, job, flight);
      granted.add(job);
    }
    if (!granted.isEmpty()) {
      orders.grant(seat.id, granted);
    }
  }

  /**
   * The sweep with the fewest jobs out, which gives each an equal share of the threads whatever its
   * jobs cost.
   */
  private @Nullable Backlog neediest() {
    Backlog best = null;
    for (Backlog backlog : backlogs.values()) {
      if (backlog.peek() >= 0
          && (best == null
              || backlog.inFlight < best.inFlight
              || (backlog.inFlight == best.inFlight && backlog.lastServed < best.lastServed))) {
        best = backlog;
      }
    }
    return best;
  }

  private static void hold(Seat seat, JobId job, Flight flight) {
    flight.holders.add(seat);
    seat.jobs.put(job, seat.pulse);
  }

  /**
   * With nothing left to start, idle threads run the slow jobs a second time. The first result
   * wins.
   */
  private void duplicateSlowJobs() {
    if (neediest() != null) {
      return;
    }
    List<Seat> idle = new ArrayList<>(seats.values());
    flights.forEach(
        (job, flight) -> {
          boolean isSlow =
              now - flight.since >= Math.max(SLOW_TICKS, 2 * flight.backlog.typicalTicks);
          if (!isSlow
              || flight.hasResult
              || flight.holders.size() > 1
              || flight.backlog.lossesOf(job.job()) > 0) {
            return;
          }
          idle.removeIf(seat -> seat.jobs.size() >= seat.threads || !isOpenForWork(seat));
          idle.stream()
              .filter(seat -> !flight.holders.contains(seat))
              .findFirst()
              .ifPresent(
                  seat -> {
                    hold(seat, job, flight);
                    orders.retry(job);
                    orders.grant(seat.id, List.of(job));
                  });
        });
  }
}
