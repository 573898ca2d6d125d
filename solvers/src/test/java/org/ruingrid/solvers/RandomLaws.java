package org.ruingrid.solvers;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/** Seeded laws of every kind, at any scale of money. Each has a mean of about {@code unit}. */
public final class RandomLaws {
  public static final int KINDS = 12;

  /** A law with a name for failure messages. */
  public record Sample(String name, Law law, double unit) {
    @Override
    public String toString() {
      return name + " at " + unit;
    }
  }

  private RandomLaws() {}

  /** The seeds of a property test: a few by default, and more with -Druingrid.seeds=N. */
  public static IntStream seeds(int usual) {
    return IntStream.range(0, Integer.getInteger("ruingrid.seeds", usual));
  }

  public static SplittableRandom random(int seed) {
    return new SplittableRandom(0x5EED + 7919L * seed);
  }

  public static Sample of(int seed, SplittableRandom random) {
    double unit = Math.pow(10, random.nextDouble(-3, 7));
    double u = random.nextDouble();
    Law law =
        switch (seed % KINDS) {
          case 0 -> Laws.gamma(0.4 + 4 * u, 1 / (0.4 + 4 * u));
          case 1 -> Laws.lognormal(-0.5, 0.3 + 1.1 * u);
          case 2 -> Laws.pareto(1.7 + 2 * u, 0.7 + 2 * u);
          case 3 -> Laws.weibull(0.55 + 1.5 * u, 1);
          case 4 -> Laws.uniform(u / 2, 1.5 + u);
          case 5 ->
              Laws.empirical(
                  DoubleStream.generate(() -> Math.exp(random.nextGaussian() - 0.5))
                      .limit(400)
                      .toArray());
          case 6 -> Laws.exponential(1.3).cappedAt(1.5 + 3 * u);
          case 7 ->
              Laws.mixture(
                  List.of(Laws.exponential(0.4), Laws.gamma(3, 1)),
                  new double[] {0.6 + 0.3 * u, 0.4 - 0.3 * u});
          case 8 -> Laws.singlePareto(2.1 + u, 0.6);
          case 9 ->
              Laws.discrete(
                  new double[] {0.25, 1, 2 + Math.rint(8 * u) / 4}, new double[] {0.5, 0.3, 0.2});
          case 10 -> Laws.lognormal(0, 0.8).excessOver(0.2 + u);
          default -> Laws.gamma(2, 0.6).franchisedAt(0.3 + u);
        };
    return new Sample(
        "seed " + seed + ": " + law.getClass().getSimpleName() + " " + u, law.times(unit), unit);
  }
}
