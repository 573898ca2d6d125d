package org.ruingrid.solvers.control;

import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Laws;

/** Follows a reported strategy in short steps of time, with none of the solvers' machinery. */
final class StrategySimulation {
  private final Portfolio gross;
  private final UniformRandomProvider random;
  private final DoubleSupplier claims;
  private final DoubleSupplier waits;
  private final double step;

  StrategySimulation(Portfolio gross, int seed) {
    this.gross = gross;
    random = Checks.stream(seed);
    claims = gross.claim().sampler(random);
    waits = Laws.exponential(1 / gross.claimRate()).sampler(random);
    step = 0.02 / gross.claimRate();
  }

  /**
   * A strategy read at equally spaced capitals from 0: what each brings in, holds in the stock, and
   * pays of a claim.
   */
  record Table(
      double spacing, double[] income, double[] noise, BiFunction<Integer, Double, Double> paid) {
    int index(double x) {
      return (int) Math.min(income.length - 1, Math.max(0, x) / spacing + 0.5);
    }

    double top() {
      return spacing * (income.length - 1);
    }
  }

  /** The chance of ruin; a path that reaches the top of the table counts as {@code beyond}. */
  Estimate ruin(Table table, double capital, double beyond, int paths) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    return Checks.average(
        paths,
        () -> {
          double x = capital;
          while (x >= 0 && x < table.top()) {
            for (double left = waits.getAsDouble(); left > 0 && x < table.top(); ) {
              int at = table.index(x);
              double time =
                  Math.min(
                      Math.min(left, step),
                      Math.pow(
                          0.2
                              * Math.min(x + table.spacing(), 20 * table.spacing())
                              / (table.noise()[Math.max(at, 1)] + Double.MIN_NORMAL),
                          2));
              left -= time;
              // The best holding vanishes at 0, so only a claim can ruin.
              x =
                  Math.abs(
                      x
                          + table.income()[at] * time
                          + table.noise()[at] * Math.sqrt(time) * normal.sample());
            }
            if (x < table.top()) {
              x -= table.paid().apply(table.index(x), claims.getAsDouble());
            }
          }
          return x < 0 ? 1 : beyond;
        });
  }

  /** Discounting is simulated as an exponential end to each path. */
  Estimate injections(Table table, double capital, double discount, int paths) {
    DoubleSupplier lives = Laws.exponential(1 / discount).sampler(random);
    return Checks.average(
        paths,
        () -> {
          double x = capital;
          double injected = 0;
          for (double life = lives.getAsDouble(); life > 0; ) {
            double wait = Math.min(life, waits.getAsDouble());
            life -= wait;
            for (double left = wait; left > 0; left -= step) {
              x += table.income()[table.index(x)] * Math.min(left, step);
            }
            if (life > 0) {
              x -= table.paid().apply(table.index(x), claims.getAsDouble());
            }
            injected += Math.max(0, -x);
            x = Math.max(0, x);
          }
          return injected;
        });
  }

  Estimate dividends(DoubleUnaryOperator payout, double capital, double discount, int paths) {
    DoubleSupplier lives = Laws.exponential(1 / discount).sampler(random);
    return Checks.average(
        paths,
        () -> {
          double paid = payout.applyAsDouble(capital);
          double x = capital - paid;
          for (double life = lives.getAsDouble(); life > 0 && x >= 0; ) {
            double wait = Math.min(life, waits.getAsDouble());
            life -= wait;
            for (double left = wait; left > 0; left -= step) {
              x += gross.premium() * Math.min(left, step);
              double now = payout.applyAsDouble(x);
              paid += now;
              x -= now;
            }
            x -= claims.getAsDouble();
            double after = life > 0 && x > 0 ? payout.applyAsDouble(x) : 0;
            paid += after;
            x -= after;
          }
          return paid;
        });
  }
}
