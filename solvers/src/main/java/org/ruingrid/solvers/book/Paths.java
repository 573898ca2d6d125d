package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Largest;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.solvers.simulation.Statistic;

/**
 * An amount on each path of one part of a simulation, and the statistics that follow from it.
 *
 * <p>Paths that a copula has reordered are not independent. Their variance is measured by
 * sectioning (Asmussen and Glynn): the same draws are cut into sections and joined within each,
 * which gives independent copies of the whole estimate, only smaller.
 *
 * @param parts what each line adds to the amount, and then a treaty beside the lines
 * @param orders how the periods of each line were moved
 */
record Paths(
    double[] amounts,
    List<double[]> parts,
    List<SimulatedLine> lines,
    List<Reordering> orders,
    Optional<Sections> sections) {
  static final int SECTIONS = 32;

  /**
   * The squared quotient of the 99.995 % points of Student's law for the sections and the normal.
   */
  private static final double STUDENT = 1.33;

  /**
   * The same draws, joined within sections.
   *
   * @param cancellation where lines offset each other, the noise of a section's few ranks widens
   *     its law and so dulls its figures. This is the factor on their variance
   */
  record Sections(Paths paths, double cancellation) {}

  /**
   * Adds up the lines, and the effect of a treaty on the sum of what they retain, if that is given.
   */
  static Paths of(
      List<SimulatedLine> lines,
      List<Reordering> orders,
      List<double[]> own,
      List<double[]> retained,
      Optional<Bend> beside) {
    List<double[]> parts = moved(own, orders);
    int size = parts.get(0).length;
    if (beside.isPresent()) {
      double[] seen = sum(moved(retained, orders), size);
      Arrays.setAll(seen, i -> beside.get().atSum(seen[i]));
      parts.add(seen);
    }
    return new Paths(
        parts.size() == 1 ? parts.get(0) : sum(parts, size),
        parts,
        lines,
        orders,
        Optional.empty());
  }

  /** Paths that are not made up of lines. */
  static Paths of(double[] amounts, Optional<Sections> sections) {
    return new Paths(amounts, List.of(), List.of(), List.of(), sections);
  }

  private static List<double[]> moved(List<double[]> lines, List<Reordering> orders) {
    List<double[]> moved = new ArrayList<>();
    for (double[] line : lines) {
      moved.add(orders.get(moved.size()).apply(line));
    }
    return moved;
  }

  private static double[] sum(List<double[]> terms, int size) {
    double[] sum = new double[size];
    terms.forEach(term -> Matrices.addScaled(sum, 1, term));
    return sum;
  }

  Paths beside(Paths sectioned) {
    double ratio = sectioned.spread() / spread();
    double cancellation = ratio > 1 ? Math.min(SECTIONS, ratio * ratio) : 1;
    return new Paths(
        amounts, parts, lines, orders, Optional.of(new Sections(sectioned, cancellation)));
  }

  /** The distance between the deciles, which no heavy tail disturbs. */
  private double spread() {
    double[] some = new double[Math.min(size(), 1 << 12)];
    Arrays.setAll(some, i -> amounts[(int) ((long) i * size() / some.length)]);
    Arrays.sort(some);
    return some[some.length * 9 / 10] - some[some.length / 10];
  }

  int size() {
    return amounts.length;
  }

  /** The first path of one of so many sections. */
  static int start(int section, int sections, int size) {
    return (int) (((long) section * size + sections - 1) / sections);
  }

  static int sectionOf(int path, int sections, int size) {
    return (int) ((long) path * sections / size);
  }

  /**
   * The variance of a sum over these paths, as the sections show it; 0 if the paths are
   * independent.
   *
   * @param bySection gives that sum over each section of some paths
   */
  double sectionedVariance(double sum, Function<Paths, double[]> bySection) {
    if (sections.isEmpty()) {
      return 0;
    }
    double[] sums = bySection.apply(sections.get().paths());
    double squares = 0;
    for (int s = 0; s < SECTIONS; s++) {
      // Measuring from the whole estimate also counts the bias of a small sample.
      double expected =
          sum * (start(s + 1, SECTIONS, size()) - start(s, SECTIONS, size())) / size();
      squares += (sums[s] - expected) * (sums[s] - expected);
    }
    return STUDENT * sections.get().cancellation() * squares * SECTIONS / (SECTIONS - 1);
  }

  /** The mean of a term of each path. */
  Statistic.Average average(Function<Paths, Terms> of, double unseen) {
    Terms terms = of.apply(this);
    return terms.average(
        sectionedVariance(terms.sum(), other -> of.apply(other).bySection()), unseen);
  }

  /** The share of the paths above an amount. */
  Statistic.Share above(double amount) {
    long hits = 0;
    for (double each : amounts) {
      hits += each > amount ? 1 : 0;
    }
    return new Statistic.Share(
        hits,
        size(),
        sectionedVariance(
            (double) hits,
            other ->
                Terms.of(Largest.above(other.amounts, amount), amount, path -> 1).bySection()));
  }

  /**
   * A quantile, with the amounts around and above it.
   *
   * @param parts how many parts the whole simulation has
   */
  Ranked rank(double exceedance, int parts, double shift) {
    Largest largest = RankWindow.reach(amounts, exceedance, 1);
    RankWindow window = RankWindow.of(largest, exceedance, parts, 1);
    double effect = 1;
    if (sections.isPresent()) {
      double tie = 0x1p-35 * window.commonQuantile();
      effect =
          Math.max(
              above(window.commonQuantile() + tie).designEffect(),
              above(window.commonQuantile() - tie).designEffect());
      window = RankWindow.of(largest, exceedance, parts, effect);
    }
    return new Ranked(new Statistic.Quantile(window, exceedance, effect, shift), largest);
  }

  record Ranked(Statistic.Quantile quantile, Largest largest) {}
}
