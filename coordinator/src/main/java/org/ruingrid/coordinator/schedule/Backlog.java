package org.ruingrid.coordinator.schedule;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** The jobs of one sweep that wait for a worker. */
final class Backlog {
  final String sweep;
  final BitSet done;
  final Deque<Integer> returned = new ArrayDeque<>();

  /** How many workers each job has been lost with. */
  final Map<Integer, Integer> losses = new HashMap<>();

  int inFlight;
  long lastServed;
  double typicalTicks;

  private final int jobs;
  private final int[] order;
  private int next;
  private int doneCount;

  /** An empty {@code order} is the natural one. */
  Backlog(String sweep, int jobs, BitSet done, int[] order) {
    this.sweep = sweep;
    this.jobs = jobs;
    this.done = (BitSet) done.clone();
    this.order = order.clone();
    doneCount = done.cardinality();
  }

  /** The job to hand out next; -1 if none waits. */
  int peek() {
    while (!returned.isEmpty() && done.get(returned.getFirst())) {
      returned.removeFirst();
    }
    if (!returned.isEmpty()) {
      return returned.getFirst();
    }
    while (next < jobs && done.get(jobAt(next))) {
      next++;
    }
    return next < jobs ? jobAt(next) : -1;
  }

  /** Removes the job that {@link #peek} just returned. */
  void take() {
    if (returned.pollFirst() == null) {
      next++;
    }
  }

  void finish(int job) {
    if (!done.get(job)) {
      doneCount++;
    }
    done.set(job);
    losses.remove(job);
  }

  int lossesOf(int job) {
    return losses.getOrDefault(job, 0);
  }

  int waiting() {
    return Math.max(0, jobs - doneCount - inFlight);
  }

  private int jobAt(int place) {
    return order.length == 0 ? place : order[place];
  }
}
