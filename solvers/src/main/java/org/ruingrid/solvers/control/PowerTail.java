package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;

/** The integral beyond a mesh of a slope that falls like a power there, or faster. */
final class PowerTail {
  private PowerTail() {}

  /**
   * Fits the power to the last doubling, and doubts it by how far it has moved since the three
   * before. A slope that falls no faster than 1/x has no bound.
   */
  static Estimate of(double[] nodes, double[] slopes) {
    int last = nodes.length - 1;
    if (!(slopes[last] > 0)) {
      return Estimate.exact(0);
    }
    int half = CapitalMesh.cellOf(nodes, nodes[last] / 2);
    double recent = integral(nodes, slopes, half, last);
    double earlier = integral(nodes, slopes, CapitalMesh.cellOf(nodes, nodes[last] / 16), last);
    if (recent == POSITIVE_INFINITY) {
      return new Estimate(0, POSITIVE_INFINITY);
    }
    // A power that is rising only makes the tail shorter.
    return new Estimate(
        recent,
        earlier > recent ? Math.min(recent, 4 * (earlier - recent)) : 4 * (recent - earlier));
  }

  private static double integral(double[] nodes, double[] slopes, int from, int to) {
    double power = Math.log(slopes[from] / slopes[to]) / Math.log(nodes[to] / nodes[from]);
    return power > 1 ? slopes[to] * nodes[to] / (power - 1) : POSITIVE_INFINITY;
  }
}
