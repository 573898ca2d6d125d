package org.ruingrid.solvers.book;

import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.simulation.Statistic;

/** What one part of a simulation says of ruin within the periods so far. */
public final class SimulatedRuin {
  private final Estimate premium;
  private final Method method;

  /** The loss so far on each path, and the largest that it has been. */
  private final double[] sums;

  private final double[] worst;

  /** The same for paths that were joined by sections, if a copula needs them. */
  private final double[] sectionSums;

  private final double[] sectionWorst;
  private double cancellation = 1;
  private int periods;

  SimulatedRuin(Problem problem, Estimate premium, int paths) {
    this.premium = premium;
    method = SimulatedLoss.methodOf(problem);
    sums = new double[paths];
    worst = new double[paths];
    sectionSums = new double[problem.copula().isPresent() ? paths : 0];
    sectionWorst = sectionSums.clone();
  }

  void add(Paths losses) {
    periods++;
    add(losses.amounts(), sums, worst);
    losses
        .sections()
        .ifPresent(
            sections -> {
              add(sections.paths().amounts(), sectionSums, sectionWorst);
              cancellation = Math.max(cancellation, sections.cancellation());
            });
  }

  private void add(double[] losses, double[] sum, double[] largest) {
    // A loss that exceeds the premium by rounding alone does not ruin.
    double tie = 1e-12 * periods * Math.abs(premium.value());
    for (int i = 0; i < sum.length; i++) {
      sum[i] += losses[i] - premium.value();
      largest[i] = sum[i] > largest[i] + tie ? sum[i] : largest[i];
    }
  }

  /** The capital that each path needs. */
  double[] deficits() {
    return worst;
  }

  private Paths paths() {
    return Paths.of(
        worst,
        sectionWorst.length == 0
            ? Optional.empty()
            : Optional.of(
                new Paths.Sections(Paths.of(sectionWorst, Optional.empty()), cancellation)));
  }

  public Method method() {
    return method;
  }

  public Statistic probability(double capital) {
    return paths().above(capital + 1e-12 * (capital + periods * Math.abs(premium.value())));
  }

  /** The least capital that meets a target. The whole simulation has so many parts. */
  public Statistic capital(double target, int parts) {
    return paths().rank(target, parts, periods * premium.error()).quantile();
  }
}
