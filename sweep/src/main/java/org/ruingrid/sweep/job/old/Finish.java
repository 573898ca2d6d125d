package org.ruingrid.sweep.job.old;

/** What the table makes of an output's average over the parts. The position is the stored code. */
enum Finish {
  AVERAGE,
  /** The parts hold variances. */
  ROOT,
  /** The mean beyond the main output, which is a quantile, takes its place. */
  TAIL_MEAN,
  /** It is scaled with its like, so that they add up to that mean. */
  SHARE,
  /** A factor times the main output comes off. */
  LESS_MAIN,
  /** It is divided by the main output. */
  OVER_MAIN;

  static Finish of(int code) {
    return values()[code];
  }
}
