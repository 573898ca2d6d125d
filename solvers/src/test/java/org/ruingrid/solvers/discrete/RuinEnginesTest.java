package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.ruin.Question;

/** A bracket is a proof, so the meshes must agree with it. */
class RuinEnginesTest {
  private static final Tolerance QUICK = new Tolerance(1e-3);

  static IntStream seeds() {
    return RandomLaws.seeds(8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theMeshesLieWithinTheBrackets(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    Law claim =
        Laws.discrete(
            random.doubles(4, 1000, 20_000).map(x -> 100 * Math.rint(x / 100)).sorted().toArray(),
            new double[] {0.4, 0.3, 0.2, 0.1});
    double rate = random.nextInt(2, 9);
    PlanPeriod period =
        new PlanPeriod.Claims(
            Portfolio.withLoading(claim, rate, 0.2), Arrivals.Count.poisson(rate));
    boolean isForEver = seed % 2 == 0;
    double horizon = isForEver ? POSITIVE_INFINITY : random.nextInt(2, 6);
    List<Question> questions =
        List.of(new Question.Probability(horizon, 30_000), new Question.Capital(horizon, 0.01));
    Surplus surplus = new Surplus(List.of(period), questions, QUICK);
    Engine<Surplus, Question> meshes = isForEver ? RuinEngines.WIENER_HOPF : RuinEngines.RECURSION;
    Engine<Surplus, Question> bracket =
        isForEver ? RuinEngines.ULTIMATE_BRACKET : RuinEngines.FINITE_BRACKET;
    assertThat(questions).allMatch(question -> bracket.accepts().test(surplus, question));

    List<Result> estimated = meshes.solver().solve(surplus, questions, QUICK);
    List<Result> proved = bracket.solver().solve(surplus, questions, QUICK);

    for (int i = 0; i < questions.size(); i++) {
      assertThat(proved.get(i).estimate().error())
          .isLessThan(0.01 * proved.get(i).estimate().value());
      assertThat(Chooser.reconcile(estimated.get(i), proved.get(i)).dissent())
          .as("%s and %s", estimated.get(i), proved.get(i))
          .isEmpty();
    }
  }
}
