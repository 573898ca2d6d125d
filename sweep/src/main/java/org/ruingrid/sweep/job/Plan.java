package org.ruingrid.sweep.job;

import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.tree.BadInputException;

/** A sweep with its division into jobs, ready to be solved. */
public final class Plan {
  private static final int MOST_RANKED_JOBS = 4096;

  private final Sweep sweep;
  private final Layout layout;
  private final String[] outputs;
  private final ShownPlan shown;
  private final Queue<SoftReference<Inputs>> idleInputs = new ConcurrentLinkedQueue<>();

  public Plan(Sweep sweep, Layout layout) {
    this.sweep = sweep;
    this.layout = layout;
    outputs = layout.outputs().toArray(new String[0]);
    shown = new ShownPlan(sweep.shown(), layout);
  }

  public static Plan of(Sweep sweep) {
    return new Plan(sweep, Layout.of(sweep));
  }

  public Sweep sweep() {
    return sweep;
  }

  public Layout layout() {
    return layout;
  }

  public Bundle bundle() {
    return new Bundle(sweep.source(), sweep.data().files(), layout);
  }

  /** What the table of this plan needs. */
  public ShownPlan shown() {
    return shown;
  }

  /** Returns the level of each dimension at a position. */
  public int[] levelsAt(long position) {
    return shown.levelsAt(position);
  }

  public long positionOf(int[] levels) {
    return shown.positionOf(levels);
  }

  /** The layout's outputs, in an array that the caller must not change. */
  String[] outputs() {
    return outputs;
  }

  /** Lends a job the laws and transforms that an earlier job has left. */
  Inputs borrowInputs() {
    SoftReference<Inputs> kept = idleInputs.poll();
    Inputs idle = kept == null ? null : kept.get();
    return idle != null ? idle : new Inputs(sweep.data());
  }

  void giveBack(Inputs inputs) {
    idleInputs.add(new SoftReference<>(inputs));
  }

  /** Moves on to the next cell of the same group. */
  void nextMember(int[] levels) {
    shown.nextMember(levels);
  }

  /**
   * Returns the jobs with the dearest first, so that none of those is left for the end; empty if
   * their order does not matter.
   */
  public int[] dearestFirst() {
    if (layout.jobs() > MOST_RANKED_JOBS || layout.parts() > 1 || sweep.model().batch() > 1) {
      return new int[0];
    }
    Inputs inputs = new Inputs(sweep.data());
    double[] costs = new double[layout.jobs()];
    for (int job = 0; job < costs.length; job++) {
      try {
        costs[job] =
            sweep
                .model()
                .solver(
                    sweep.model().check(sweep.grid().parametersAt(levelsAt(layout.start(job)))),
                    inputs)
                .cost();
      } catch (BadInputException e) {
        // The job will report this for its own cells, at no cost.
        costs[job] = 0;
      }
    }
    return IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(job -> -costs[job]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
