package org.ruingrid.bench.audit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * A sweep, and what is known of its last cell.
 *
 * @param kind the sort of book and of reference
 * @param parameters the entries of a YAML mapping
 * @param grid those of its grid; empty for one cell
 * @param amounts the rows of the claims file, if the parameters name one
 */
record Problem(
    String model,
    String kind,
    String parameters,
    String grid,
    double[] amounts,
    Reference reference) {
  static final String FILE = "claims.csv";
  static final double[] NO_FILE = {};

  /** Works out the true values. */
  interface Reference {
    /**
     * Returns them for one answer of the product.
     *
     * @param figure the product's main output, which tells how far to look
     * @param effort 1 at first, and more for a second look by finer or other means
     */
    Truths truths(double figure, int effort);
  }

  /** One cell, of which the main output is known. */
  Problem(String model, String kind, String parameters, double[] amounts, Truth truth) {
    this(
        model,
        kind,
        parameters,
        "",
        amounts,
        (figure, effort) -> new Truths(Truths.FORMULA, truth));
  }

  static Problem of(String model, String kind, String parameters, Range value) {
    return new Problem(model, kind, parameters, NO_FILE, new Truth.Value(value));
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
            new Truth.Root(ruin, ask.target(), 0))
        : new Problem(
            family + "-ruin",
            kind,
            parameters + ", capital: " + ask.capital(),
            amounts,
            new Truth.Value(ruin.apply(ask.capital())));
  }

  /** Either a target, or a capital from which ruin is roughly that likely. */
  record Ask(boolean isCapital, double target, double capital) {}

  String sweep() {
    return "model: "
        + model
        + "\nparameters: {"
        + parameters
        + "}\n"
        + (grid.isEmpty() ? "" : "grid: {" + grid + "}\n");
  }

  /** The largest amount stands second, where it cannot be taken for a total of the others. */
  String file() {
    double[] rows = amounts.clone();
    for (int i = 0; i < rows.length && rows.length > 2; i++) {
      if (rows[i] > rows[1]) {
        double larger = rows[i];
        rows[i] = rows[1];
        rows[1] = larger;
      }
    }
    return Arrays.stream(rows)
        .mapToObj(amount -> BigDecimal.valueOf(amount).toPlainString() + "\n")
        .collect(Collectors.joining("", "Loss\n", ""));
  }
}
