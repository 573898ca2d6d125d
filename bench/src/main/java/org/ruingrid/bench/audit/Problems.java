package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The problem of each number, the same on every run. Each round has the same mix. */
final class Problems {
  /** Each source stands here as often as it is drawn. Their number is the length of one round. */
  private static final List<Function<Draw, Problem>> ROUND = new ArrayList<>();

  /** It has no factor in common with that length, and spreads each source evenly over the round. */
  private static final int STRIDE = 77;

  static {
    add(14, BookProblems::loss);
    add(4, BookProblems::stopped);
    add(11, BookProblems::tail);
    add(4, BookProblems::tower);
    add(18, BookProblems::price);
    add(13, RuinProblems::any);
    add(16, GammaLines::problem);
    add(22, DiscreteProblems::gammaYear);
    add(14, DiscreteProblems::heavyYear);
    add(8, DiscreteProblems::fileYear);
    add(2, DiscreteProblems::fileYears);
    add(1, DiscreteProblems::meshYears);
    add(4, DiscreteProblems::forEver);
    add(3, DiscreteProblems::renewal);
    add(6, DiscreteProblems::retention);
    add(18, ClassicalProblems::forEver);
    add(6, ClassicalProblems::perturbed);
    add(10, ClassicalProblems::exponentialHorizon);
    add(1, ClassicalProblems::fileHorizon);
    add(1, ControlProblems::franchise);
    add(1, ControlProblems::reinsurance);
    add(1, ControlProblems::investment);
    add(1, ControlProblems::investmentOrNone);
    add(1, ControlProblems::dividends);
    add(1, ControlProblems::injections);
    add(4, ControlProblems::diffusionInjections);
    add(4, MarketProblems::bounds);
    add(3, MarketProblems::utility);
    add(4, MarketProblems::diffusion);
    add(4, MarketProblems::simulation);
  }

  private Problems() {}

  private static void add(int times, Function<Draw, Problem> source) {
    ROUND.addAll(Collections.nCopies(times, source));
  }

  private static Function<Draw, Problem> sourceOf(int number) {
    return ROUND.get(number % ROUND.size() * STRIDE % ROUND.size());
  }

  /** The first problems, and the first of each source that they lack. */
  static IntStream sample(int first) {
    return IntStream.range(0, ROUND.size())
        .filter(
            n ->
                n < first || IntStream.range(0, n).noneMatch(k -> sourceOf(k).equals(sourceOf(n))));
  }

  static Problem numbered(int number) {
    return sourceOf(number).apply(new Draw(number));
  }
}
