package org.ruingrid.solvers.book;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Names one share of the random numbers of a simulation. They follow from this alone, whoever draws
 * them and when.
 *
 * @param paths how many paths this part has
 * @param period which period of those paths, from 0
 */
public record Draws(long seed, int part, int paths, int period) {
  enum Use {
    COUNTS(1),
    AMOUNTS(2),
    SHOCK(3),
    COPULA(4);

    private final int code;

    Use(int code) {
      this.code = code;
    }
  }

  /** The first period of one of several equal parts. */
  public static Draws part(long seed, long paths, int part, int parts) {
    return new Draws(
        seed, part, Math.toIntExact(paths / parts + (part < paths % parts ? 1 : 0)), 0);
  }

  Draws at(int other) {
    return new Draws(seed, part, paths, other);
  }

  UniformRandomProvider random(Use use, int line) {
    long state = seed;
    for (int word : new int[] {part, period, use.code, line}) {
      state = new SplittableRandom(state).nextLong() + word;
    }
    SplittableRandom mixer = new SplittableRandom(state);
    return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
  }
}
