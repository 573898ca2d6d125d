package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * Each line's expected loss in the periods that make up a tail value at risk.
 *
 * @param lines the sum of the lines
 * @param total what a stop-loss makes of that sum; the periods are ranked by this
 */
record Allocation(Loss lines, Bend total, double exceedance) {
  private static final double PRECISION = 1e-4;

  /**
   * Returns the part of each line, by its index; {@code lineVar} is the value at risk of their sum.
   */
  Map<Integer, Estimate> around(Estimate lineVar) {
    Map<Integer, Double> means = lines.lineMeans();
    // The periods that a stop-loss holds at its retention are all equally bad.
    double first = total.firstLike(lineVar.value());
    double last = Math.max(lineVar.value(), total.lastAtMost(total.at(lineVar.value())));
    boolean isFlat = last - first > 1e-9 * lineVar.value();
    double top = 1.05 * (last == POSITIVE_INFINITY ? first : last) + lineVar.error();
    List<Integer> finite =
        means.keySet().stream()
            .filter(line -> requireNonNull(means.get(line)) < POSITIVE_INFINITY)
            .toList();
    List<Estimate> limits =
        top == 0
            ? finite.stream()
                .map(
                    line ->
                        Estimates.closedForm(
                            requireNonNull(means.get(line)) / (isFlat ? 1 : exceedance)))
                .toList()
            : Extrapolation.of(
                lines,
                top,
                mesh -> {
                  Mesh.Masses masses = lines.masses(mesh);
                  Map<Integer, double[]> shares = lines.shares(mesh);
                  double from =
                      isFlat ? first / mesh.step() + 0.5 : placeOf(masses.values(), 1 - exceedance);
                  double to = isFlat ? last / mesh.step() + 0.5 : from;
                  double before = upTo(masses.values(), from, 1);
                  double pooled =
                      isFlat
                          ? (1 - exceedance - before) / (upTo(masses.values(), to, 1) - before)
                          : 0;
                  return finite.stream()
                      .map(
                          line -> {
                            double mean = requireNonNull(means.get(line));
                            double[] share = requireNonNull(shares.get(line));
                            double outside =
                                (1 - pooled) * upTo(share, from, mean)
                                    + pooled * upTo(share, to, mean);
                            return new Estimate(
                                (mean - outside) / exceedance,
                                masses.error() * Math.min(top, 10 * mean) / exceedance);
                          })
                      .toList();
                },
                found -> found.stream().allMatch(Allocation::isGood));
    Map<Integer, Estimate> parts = new TreeMap<>();
    means
        .keySet()
        .forEach(
            line ->
                parts.put(
                    line,
                    finite.contains(line)
                        ? limits.get(finite.indexOf(line))
                        : Estimate.exact(POSITIVE_INFINITY)));
    return parts;
  }

  static boolean isGood(Estimate part) {
    return new Tolerance(PRECISION / 2).isSettledBy(part);
  }

  /** The sum of the first values, where the place may cut one; {@code all} if it is infinite. */
  private static double upTo(double[] values, double place, double all) {
    if (place == POSITIVE_INFINITY) {
      return all;
    }
    int whole = (int) Math.min(place, values.length - 1);
    return Arrays.stream(values, 0, whole).sum() + (place - whole) * values[whole];
  }

  private static double placeOf(double[] masses, double level) {
    double below = 0;
    int k = 0;
    while (k < masses.length - 1 && below + masses[k] < level) {
      below += masses[k++];
    }
    return k + Elementary.clamp((level - below) / Math.max(masses[k], Double.MIN_NORMAL), 0, 1);
  }
}
