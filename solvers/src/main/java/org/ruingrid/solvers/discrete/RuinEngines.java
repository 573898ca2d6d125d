package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.ruin.Brackets;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The methods for ruin in discrete time, in the order in which they are tried. */
final class RuinEngines {
  /** Brackets are not tried if they part a period's loss by more than this share of its spread. */
  private static final double WIDEST_BRACKET = 1e-3;

  /** The same for a book, whose bracket takes a convolution for each period of each horizon. */
  private static final double LONGEST_BRACKET = 20;

  /** So few claims from a list make a curve of jumps, which extrapolation does not resolve. */
  private static final double FEW_CLAIMS = 15;

  private static final Engine<Surplus, Question> FORMULA =
      Engine.of(
          Method.CLOSED_FORM,
          (surplus, question) -> surplus.formula(question.horizon()).isPresent(),
          (surplus, questions, tolerance) ->
              questions.stream()
                  .map(
                      each ->
                          surplus
                              .formula(each.horizon())
                              .orElseThrow()
                              .solve(each, surplus.scale()))
                  .toList());

  private static final Engine<Surplus, Question> FIRST_PERIOD =
      new Engine<>(Surplus::isFirstPeriod, RuinEngines::firstPeriod);

  private static final Engine<Surplus, Question> FAR_CAPITALS =
      Engine.of(
          Method.LAPLACE_INVERSION,
          (surplus, question) ->
              isUltimate(surplus, question) && FarCapitals.suits(surplus.walk(), question),
          (surplus, questions, tolerance) -> {
            FarCapitals transform = new FarCapitals(surplus.walk());
            return refine(surplus, questions, demand -> new Inversions(transform, 1));
          });

  static final Engine<Surplus, Question> RECURSION =
      Engine.of(
          Method.BACKWARD_RECURSION,
          RuinEngines::isFinite,
          (surplus, questions, tolerance) ->
              refine(surplus, questions, demand -> new FiniteMeshes(surplus.walk(), demand))
                  .stream()
                  .map(
                      found ->
                          hasLooseAtoms(surplus) ? Refinement.doubted(found, tolerance) : found)
                  .toList());

  static final Engine<Surplus, Question> WIENER_HOPF =
      Engine.of(
          Method.WIENER_HOPF,
          RuinEngines::isUltimate,
          (surplus, questions, tolerance) ->
              refine(surplus, questions, demand -> new UltimateMeshes(surplus.walk(), demand)));

  static final Engine<Surplus, Question> FINITE_BRACKET = bracket(RuinEngines::isFinite);
  static final Engine<Surplus, Question> ULTIMATE_BRACKET = bracket(RuinEngines::isUltimate);

  private static final Engine<Surplus, Question> COARSE_BOOK_BRACKET = bookBracket(true);
  private static final Engine<Surplus, Question> BOOK_BRACKET = bookBracket(false);

  /** Brackets are proofs, and come first where a few amounts make them narrow. */
  static final Chooser<Surplus, Question> ALL =
      new Chooser<>(
          List.of(
              FORMULA,
              FIRST_PERIOD,
              FAR_CAPITALS,
              FINITE_BRACKET.where(RuinEngines::isNarrow),
              ULTIMATE_BRACKET.where(RuinEngines::isNarrow),
              BOOK_BRACKET.where((surplus, question) -> hasFewAtoms(surplus.walk().rough())),
              COARSE_BOOK_BRACKET.where((surplus, question) -> hasLooseAtoms(surplus)),
              RECURSION,
              WIENER_HOPF,
              FINITE_BRACKET.where(RuinEngines::isUseful),
              ULTIMATE_BRACKET.where(RuinEngines::isUseful),
              BOOK_BRACKET));

  private RuinEngines() {}

  private static boolean isFinite(Surplus surplus, Question question) {
    return question.horizon() < POSITIVE_INFINITY && surplus.isWalk(question);
  }

  private static boolean isUltimate(Surplus surplus, Question question) {
    return question.horizon() == POSITIVE_INFINITY && surplus.isWalk(question);
  }

  private static boolean isNarrow(Surplus surplus, Question question) {
    return surplus.bracketWidth(question)
        < Math.min(WIDEST_BRACKET, surplus.tolerance().relative());
  }

  private static boolean isUseful(Surplus surplus, Question question) {
    return surplus.bracketWidth(question) < WIDEST_BRACKET;
  }

  private static boolean hasFewAtoms(RoughWalk rough) {
    return rough.claimRate() < FEW_CLAIMS && rough.claim().atoms().isComplete();
  }

  private static Engine<Surplus, Question> bracket(BiPredicate<Surplus, Question> horizons) {
    return Engine.of(
        Method.BRACKET,
        horizons.and((surplus, question) -> RoundedWalk.suits(surplus.walk())),
        (surplus, questions, tolerance) -> {
          RoundedWalk rounded = new RoundedWalk(surplus.walk());
          return refine(surplus, questions, demand -> new Brackets(rounded));
        });
  }

  private static Engine<Surplus, Question> bookBracket(boolean isCoarse) {
    return Engine.of(
        Method.BRACKET,
        (surplus, question) ->
            isFinite(surplus, question)
                && question.horizon() <= LONGEST_BRACKET
                && surplus.isSteady()
                && surplus.lasting() instanceof PlanPeriod.OfBook,
        (surplus, questions, tolerance) ->
            surplus
                .first()
                .loss()
                .bracketRuin(questions, surplus.first().premium().value(), isCoarse, tolerance));
  }

  /** Whether a book's loss has atoms that the recursion does not track. */
  private static boolean hasLooseAtoms(Surplus surplus) {
    return surplus.lasting() instanceof PlanPeriod.OfBook book
        && book.period().loss().atomicShare() > 1e-9;
  }

  private static List<Estimate> refine(
      Surplus surplus, List<Question> questions, Function<Meshes.Demand, Meshes> scheme) {
    return Refinement.answer(questions, surplus.tolerance(), surplus.walk().rough(), scheme);
  }

  /** Ruin in the first period is the tail of its loss, which has engines of its own. */
  private static List<Result> firstPeriod(
      Surplus surplus, List<Question> questions, Tolerance tolerance) {
    Loss loss = surplus.first().loss();
    double premium = surplus.first().premium().value();
    double[] amounts =
        questions.stream()
            .filter(Question.Probability.class::isInstance)
            .mapToDouble(each -> Decimals.sum(premium, ((Question.Probability) each).capital()))
            .toArray();
    Iterator<Result> tails = loss.solveTails(amounts, tolerance).iterator();
    List<Result> results = new ArrayList<>();
    for (Question question : questions) {
      results.add(
          question instanceof Question.Capital asked
              ? loss.solveCapital(asked.target(), premium, tolerance)
              : tails.next());
    }
    return results;
  }
}
