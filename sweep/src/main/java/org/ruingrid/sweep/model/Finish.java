package org.ruingrid.sweep.model;

import java.util.List;

/**
 * What the table makes of a simulated output's average over the parts. Stored results hold the
 * code.
 */
public enum Finish {
  AVERAGE(0),
  /** The parts hold variances. */
  ROOT(1),
  /** The mean beyond the main output, which is a quantile, takes its place. */
  TAIL_MEAN(2),
  /** It is scaled with its like, so that they add up to that mean. */
  SHARE(3),
  /** A factor times the main output comes off. */
  LESS_MAIN(4),
  /** It is divided by the main output. */
  OVER_MAIN(5);

  private static final List<Finish> ALL = List.of(values());

  private final int code;

  Finish(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  public static Finish of(int code) {
    return ALL.get(code);
  }
}
