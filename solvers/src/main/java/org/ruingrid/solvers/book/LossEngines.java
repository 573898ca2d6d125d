package org.ruingrid.solvers.book;

import java.util.List;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;

/** The methods for the loss of one period, in the order in which they are tried. */
final class LossEngines {
  /** A layer that fewer claims reach in a period hardly ever has two. */
  private static final double RARE = 1e-4;

  static final Engine<Loss, Ask> CLOSED_FORM =
      Engine.of(Method.CLOSED_FORM, ClosedForms::accepts, each(ClosedForms::solve));

  static final Engine<Loss, Ask> RARE_LAYER =
      Engine.of(Method.CLOSED_FORM, ClosedForms::acceptsRare, each(ClosedForms::solveRare));

  static final Engine<Loss, Ask> PANJER =
      Engine.of(
          Method.PANJER_RECURSION,
          (loss, ask) ->
              loss instanceof CompoundSum sum
                  && sum.recursion().filter(own -> own.accepts(ask)).isPresent(),
          each(
              (loss, ask, tolerance) ->
                  ((CompoundSum) loss).recursion().orElseThrow().solve(ask, tolerance)));

  static final Engine<Loss, Ask> SERIES =
      new Engine<>(
          (loss, ask) ->
              loss instanceof CompoundSum
                  && !(ask instanceof Ask.Variance variance && !variance.isLayer()),
          (loss, asks, tolerance) -> ((CompoundSum) loss).bySeries(asks, tolerance));

  static final Engine<Loss, Ask> ENUMERATION =
      Engine.of(
          Method.EXACT_SUMS,
          (loss, ask) -> loss.enumerated().isPresent(),
          each((loss, ask, tolerance) -> loss.enumerated().orElseThrow().solve(ask)));

  static final Engine<Loss, Ask> ONE_SIDED =
      Engine.of(Method.ONE_SIDED_LIMIT, OneSidedLimit::accepts, each(OneSidedLimit::solve));

  static final Engine<Loss, Ask> LATTICE =
      Engine.of(Method.LATTICE_TRANSFORM, (loss, ask) -> true, SpreadLoss::solve);

  static final Engine<Loss, Ask> COARSE_BRACKET = bracket(true);
  static final Engine<Loss, Ask> BRACKET = bracket(false);

  static final Chooser<Loss, Ask> ALL =
      new Chooser<>(
          List.of(
              CLOSED_FORM,
              RARE_LAYER.where((loss, ask) -> loss.chanceOfLoss().value() < RARE),
              PANJER,
              SERIES,
              ENUMERATION,
              // Claims on one lattice make a bracket exact.
              BRACKET.where(
                  (loss, ask) ->
                      needsLattice(loss, ask)
                          && RoundedLoss.exactStep(loss, finestStep(loss, ask)).isPresent()),
              // A quantile often lies on an atom, and then a coarse bracket closes.
              COARSE_BRACKET.where(
                  (loss, ask) ->
                      needsLattice(loss, ask)
                          && ask instanceof Ask.Quantile
                          && loss.atomicShare() > 1e-9),
              ONE_SIDED.where((loss, ask) -> needsLattice(loss, ask) && loss.atomicShare() > 1e-12),
              LATTICE.where(LossEngines::needsLattice),
              BRACKET.where(LossEngines::needsLattice)));

  private LossEngines() {}

  /** What the series leaves open of a mixed Poisson sum, no lattice settles. */
  private static boolean needsLattice(Loss loss, Ask ask) {
    return ask instanceof Ask.Variance
        || loss.asClaims().filter(claims -> claims.count().isMixedPoisson()).isEmpty();
  }

  private static double finestStep(Loss loss, Ask ask) {
    return loss.rough(0).capitalOf(SpreadLoss.questionOf(ask)) / RoundedLoss.MOST_CELLS;
  }

  private static Engine<Loss, Ask> bracket(boolean isCoarse) {
    return Engine.of(
        Method.BRACKET,
        (loss, ask) -> ask instanceof Ask.Tail || ask instanceof Ask.Quantile,
        each(
            (loss, ask, tolerance) ->
                new RoundedLoss(loss, SpreadLoss.incomeOf(ask), isCoarse)
                    .answer(List.of(SpreadLoss.questionOf(ask)), tolerance)
                    .get(0)));
  }

  private interface OneByOne {
    Estimate solve(Loss loss, Ask ask, Tolerance tolerance);
  }

  private static Engine.Solver<Loss, Ask, Estimate> each(OneByOne solver) {
    return (loss, asks, tolerance) ->
        asks.size() == 1
            ? List.of(solver.solve(loss, asks.get(0), tolerance))
            : asks.stream().map(ask -> solver.solve(loss, ask, tolerance)).toList();
  }
}
