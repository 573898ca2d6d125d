package org.ruingrid.solvers.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/** The methods for ruin in continuous time, in the order in which they are tried. */
final class ClassicalEngines {
  /** Seal's lattices resolve single claims, and from so many on an inversion is the cheaper. */
  private static final double MANY_CLAIMS = 400;

  private static final Engine<Horizon, Question> FORMULA =
      Engine.of(
          Method.CLOSED_FORM,
          (horizon, question) -> horizon.formula().isPresent(),
          (horizon, questions, tolerance) -> {
            RuinCurve curve = horizon.formula().orElseThrow();
            double scale = horizon.scale();
            List<Estimate> answers = new ArrayList<>(questions.size());
            questions.forEach(question -> answers.add(curve.solve(question, scale)));
            return answers;
          });

  private static final Engine<Horizon, Question> POLLACZEK_KHINCHINE =
      Engine.of(
          Method.POLLACZEK_KHINCHINE,
          (horizon, question) ->
              horizon.deepestFall().filter(fall -> fall.weight() > 0).isPresent(),
          (horizon, questions, tolerance) ->
              Refinement.answer(
                  questions,
                  tolerance,
                  horizon.rough(),
                  demand ->
                      new GeometricMeshes(
                          horizon.deepestFall().orElseThrow(), horizon.ladders(), demand)));

  private static final Engine<Horizon, Question> FAR_CAPITALS =
      Engine.of(
          Method.LAPLACE_INVERSION,
          (horizon, question) ->
              horizon.deepestFall().isPresent()
                  && horizon.discount() == 0
                  && horizon.transform().suits(horizon.rough().capitalOf(question)),
          (horizon, questions, tolerance) ->
              Refinement.answer(
                  questions,
                  tolerance,
                  horizon.rough(),
                  demand -> new Inversions(horizon.transform(), 1)));

  private static final Engine<Horizon, Question> ONE_PERIOD =
      new Engine<>(
          (horizon, question) -> horizon.isFinite() && horizon.portfolio().premium() <= 0,
          ClassicalEngines::asOnePeriod);

  private static final Engine<Horizon, Question> SEAL =
      Engine.of(
          Method.SEAL_FORMULA,
          ClassicalEngines::rises,
          (horizon, questions, tolerance) ->
              Refinement.answer(
                  questions,
                  tolerance,
                  horizon.rough(),
                  demand -> new SealMeshes(horizon.portfolio(), demand, tolerance)));

  private static final Engine<Horizon, Question> DOUBLE_INVERSION =
      Engine.of(Method.LAPLACE_INVERSION, ClassicalEngines::rises, ClassicalEngines::invertTwice);

  static final Chooser<Horizon, Question> ALL =
      new Chooser<>(
          List.of(
              FORMULA,
              // Lattices serve all capitals at once; what they leave open far out, the transform
              // settles.
              POLLACZEK_KHINCHINE,
              FAR_CAPITALS,
              ONE_PERIOD,
              SEAL.where(
                  (horizon, question) ->
                      horizon.claims() * horizon.portfolio().claim().survival(0) < MANY_CLAIMS),
              DOUBLE_INVERSION,
              SEAL));

  private ClassicalEngines() {}

  /** No lattice has more digits than a formula that is wrong by rounding alone. */
  static boolean isSettled(Result found, Tolerance tolerance) {
    Estimate estimate = found.estimate();
    return tolerance.isSettledBy(estimate)
        || (found.method() == Method.CLOSED_FORM && estimate.error() < 1e-9 * estimate.value());
  }

  private static boolean rises(Horizon horizon, Question question) {
    return horizon.isFinite() && horizon.portfolio().premium() > 0;
  }

  private static List<Estimate> invertTwice(
      Horizon horizon, List<Question> questions, Tolerance tolerance) {
    Portfolio portfolio = horizon.portfolio();
    RoughWalk rough = horizon.rough();
    Supplier<Grain> grain =
        new Lazy<>(
            () ->
                new AggregateLoss(portfolio.claim(), ClaimCount.poisson(horizon.claims()))
                    .grain(10 * rough.negligibleShift(questions, tolerance)));
    return Refinement.answer(
        questions,
        tolerance,
        rough,
        demand ->
            new Inversions(
                new DoubleInversion(portfolio, demand, grain), portfolio.claim().scale()));
  }

  /** A surplus that never rises is lowest at the end, which makes the whole time one period. */
  private static List<Result> asOnePeriod(
      Horizon horizon, List<Question> questions, Tolerance tolerance) {
    List<Question> atEnd =
        questions.stream()
            .<Question>map(
                question ->
                    question instanceof Question.Capital asked
                        ? new Question.Capital(1, asked.target())
                        : new Question.Probability(1, ((Question.Probability) question).capital()))
            .toList();
    Portfolio portfolio = horizon.portfolio();
    return new DiscreteRuin(
            List.of(
                new Portfolio(
                    portfolio.claim(), horizon.claims(), portfolio.premium() * horizon.time())),
            Arrivals.Count.poisson(horizon.claims()))
        .solve(atEnd, tolerance);
  }
}
