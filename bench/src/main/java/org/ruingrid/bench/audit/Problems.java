package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** The problem of each number, the same on every run. */
final class Problems {
  /** Each source stands here as often as it is drawn. Their number is the length of one round. */
  private static final List<Function<Draw, Problem>> ROUND = new ArrayList<>();

  /** The problems from this number on are about programmes and lines. */
  static final int FIRST_BOOK = 10_000;

  static final List<Function<Draw, Problem>> BOOKS =
      List.of(
          BookProblems::layeredYear,
          BookProblems::layeredYear,
          BookProblems::layeredYear,
          BookProblems::layeredRuin,
          BookProblems::filePrice,
          BookProblems::exponentialPrice,
          BookProblems::gammaLines,
          BookProblems::gammaLines,
          BookProblems::practiceLaws,
          BookProblems::practiceLaws);

  static {
    add(4, DiscreteProblems::gammaYear);
    add(3, DiscreteProblems::heavyYear);
    add(9, DiscreteProblems::fileYear);
    add(4, DiscreteProblems::fileYears);
    add(4, DiscreteProblems::meshYears);
    add(2, DiscreteProblems::forEver);
    add(1, DiscreteProblems::renewal);
    add(1, DiscreteProblems::retention);
    add(3, ClassicalProblems::forEver);
    add(1, ClassicalProblems::perturbed);
    add(2, ClassicalProblems::exponentialHorizon);
    add(2, ClassicalProblems::fileHorizon);
    add(2, ControlProblems::franchise);
    add(1, ControlProblems::reinsurance);
    add(2, ControlProblems::investment);
    add(1, ControlProblems::investmentOrNone);
    add(1, ControlProblems::dividends);
    add(2, ControlProblems::injections);
    add(1, ControlProblems::diffusionInjections);
    add(1, MarketProblems::bounds);
    add(1, MarketProblems::utility);
    add(1, MarketProblems::diffusion);
    add(1, MarketProblems::simulation);
  }

  private Problems() {}

  private static void add(int times, Function<Draw, Problem> source) {
    ROUND.addAll(Collections.nCopies(times, source));
  }

  static int roundLength() {
    return ROUND.size();
  }

  static Problem numbered(int number) {
    List<Function<Draw, Problem>> sources = number < FIRST_BOOK ? ROUND : BOOKS;
    return sources.get(number % sources.size()).apply(new Draw(number));
  }
}
