package org.ruingrid.bench.audit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * A sweep of one cell, and what is known of its answer.
 *
 * @param kind the sort of book and of reference
 * @param parameters the entries of a YAML mapping
 * @param amounts the rows of the claims file, if the parameters name one
 */
record Problem(String model, String kind, String parameters, double[] amounts, Truth truth) {
  static final String FILE = "claims.csv";
  static final double[] NO_FILE = {};

  /** What a reference says of a figure. */
  sealed interface Truth {
    /** Whether the true value may lie between two others. */
    boolean allows(double low, double high);

    /** Whether the reference would have exposed a figure that is off by a distance, either way. */
    boolean resolves(double value, double distance);

    /** What the reference says, near a figure. */
    String near(double value);
  }

  record Value(Range range) implements Truth {
    @Override
    public boolean allows(double low, double high) {
      return low <= range.high() && range.low() <= high;
    }

    @Override
    public boolean resolves(double value, double distance) {
      return range.width() <= distance;
    }

    @Override
    public String near(double value) {
      return range.middle() + " ± " + (float) (range.width() / 2);
    }
  }

  /** The least capital at which a falling curve is at most a target. */
  record Capital(DoubleFunction<Range> ruin, double target) implements Truth {
    @Override
    public boolean allows(double low, double high) {
      return ruin.apply(high).low() <= target && (low <= 0 || ruin.apply(low).high() > target);
    }

    @Override
    public boolean resolves(double value, double distance) {
      return ruin.apply(value + distance).high() <= target
          && (value <= distance || ruin.apply(value - distance).low() > target);
    }

    @Override
    public String near(double value) {
      return "a probability of " + new Value(ruin.apply(value)).near(target);
    }
  }

  static Problem of(String model, String kind, String parameters, Range value) {
    return new Problem(model, kind, parameters, NO_FILE, new Value(value));
  }

  /** Asks a ruin curve for a capital or a probability, in the model of that name. */
  static Problem ruin(
      String family,
      String kind,
      String parameters,
      double[] amounts,
      Ask ask,
      DoubleFunction<Range> ruin) {
    return ask.isCapital()
        ? new Problem(
            family + "-capital",
            kind,
            parameters + ", ruin_target: " + ask.target(),
            amounts,
            new Capital(ruin, ask.target()))
        : new Problem(
            family + "-ruin",
            kind,
            parameters + ", capital: " + ask.capital(),
            amounts,
            new Value(ruin.apply(ask.capital())));
  }

  /** Either a target, or a capital from which ruin is roughly that likely. */
  record Ask(boolean isCapital, double target, double capital) {}

  String sweep() {
    return "model: " + model + "\nparameters: {" + parameters + "}\n";
  }

  String file() {
    return Arrays.stream(amounts)
        .mapToObj(amount -> BigDecimal.valueOf(amount).toPlainString() + "\n")
        .collect(Collectors.joining("", "Loss\n", ""));
  }
}
