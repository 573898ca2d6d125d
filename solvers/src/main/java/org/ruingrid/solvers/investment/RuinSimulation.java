package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Frequency;

/**
 * Counts ruined paths. They come in blocks, and each block's random numbers depend on the seed and
 * on its own number alone, so the count is the same however the blocks are shared out.
 *
 * @param factor the factor at time 0
 */
public record RuinSimulation(
    Portfolio portfolio,
    Market market,
    Strategy strategy,
    double factor,
    double capital,
    double horizon) {
  private static final int BLOCK = 1024;

  public record Count(long ruined, long paths) {
    public Estimate probability() {
      return Frequency.estimate(ruined, paths);
    }
  }

  public RuinSimulation {
    Require.nonNegative("capital", capital);
    Require.nonNegative("horizon", horizon);
  }

  /** Simulates every {@code parts}-th block of {@code paths} paths, from block {@code part} on. */
  public Count run(long seed, long paths, int part, int parts) {
    UniformRandomProvider[] stream = {new SplitMix64(seed)};
    UniformRandomProvider random = () -> stream[0].nextLong();
    DoubleSupplier claims = portfolio.claim().sampler(random);
    DoubleSupplier waits =
        portfolio.claimRate() == 0
            ? () -> POSITIVE_INFINITY
            : Laws.exponential(1 / portfolio.claimRate()).sampler(random);
    SurplusPath path = new SurplusPath(portfolio.premium(), market, strategy, factor, random);
    long ruined = 0;
    long simulated = 0;
    for (long block = part; block * BLOCK < paths; block += parts) {
      SplitMix64 seeds =
          new SplitMix64(new SplitMix64(seed).nextLong() ^ new SplitMix64(~block).nextLong());
      stream[0] =
          new XoShiRo256PlusPlus(
              seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
      for (long i = block * BLOCK; i < Math.min(paths, (block + 1) * BLOCK); i++) {
        if (!survives(path, waits, claims)) {
          ruined++;
        }
        simulated++;
      }
    }
    return new Count(ruined, simulated);
  }

  private boolean survives(SurplusPath path, DoubleSupplier waits, DoubleSupplier claims) {
    path.restart(capital);
    for (double next = waits.getAsDouble(); ; next += waits.getAsDouble()) {
      Budget.checkpoint();
      if (!path.runTo(next < horizon ? next : horizon)) {
        return false;
      }
      if (next >= horizon) {
        return true;
      }
      if (!path.pay(claims.getAsDouble())) {
        return false;
      }
    }
  }
}
