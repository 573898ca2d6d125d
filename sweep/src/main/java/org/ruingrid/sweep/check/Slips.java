package org.ruingrid.sweep.check;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Warns of numbers that are legal and probably not meant, with their likely meaning. */
public final class Slips {
  /** A doubt about the keys that a pattern matches. */
  private record Rule(Pattern keys, DoublePredicate isSuspect, DoubleFunction<String> meaning) {
    Rule(String keys, DoublePredicate isSuspect, DoubleFunction<String> meaning) {
      this(Pattern.compile(keys), isSuspect, meaning);
    }
  }

  private static final Pattern EUROPEAN_THOUSANDS = Pattern.compile("[1-9]\\d{1,2}\\.\\d00");

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "ruin_target",
              value -> value > 0.5,
              value ->
                  "allows ruin more often than not; to be "
                      + percent(value)
                      + " safe, write "
                      + NumberText.of(1 - value, 10)),
          new Rule(
              "ruin_target",
              value -> value == 0.5,
              value -> "allows ruin half of the time; for 0.5 % write 0.005"),
          new Rule(
              "level",
              value -> value > 0 && value <= 0.1,
              value ->
                  "is a low quantile; for a loss that is exceeded "
                      + percent(value)
                      + " of the time, write "
                      + NumberText.of(1 - value, 10)),
          new Rule("(lines\\.[^.]+\\.)?loading", value -> value >= 2, Slips::asPercentage),
          new Rule(
              ".*(reinsurance|programme\\.[^.]+|stop.loss)\\.loading",
              value -> value >= 5,
              Slips::asPercentage),
          new Rule(
              "(.*\\.)?(interest|inflation|discount_rate|cost_of_capital)",
              value -> Math.abs(value) >= 1,
              Slips::asPercentage),
          new Rule("(.*\\.)?drift", value -> Math.abs(value) >= 2, Slips::asPercentage),
          new Rule(
              "(.*\\.)?(volatility|cv|reinstatement_price)",
              value -> value >= 10,
              Slips::asPercentage),
          new Rule(
              ".*\\.default_probability", value -> value >= 0.5 && value < 1, Slips::asPercentage),
          new Rule(
              ".*\\.meanlog",
              value -> value > 40,
              value ->
                  "is the mean of the logarithm; to give the mean of the amounts, write mean, with"
                      + " sd or cv"),
          new Rule(
              ".*\\.sdlog",
              value -> value >= 10,
              value ->
                  "is of the logarithm; to give the deviation of the amounts, write sd, with mean"),
          new Rule("tolerance", value -> value >= 0.5, Slips::asPercentage));

  private Slips() {}

  public static void check(Grid grid, Node tolerance, Warnings warnings) {
    Set<String> warned = new HashSet<>();
    BiConsumer<String, Node> check =
        (key, node) -> {
          if (node instanceof Node.Numeral number
              && !number.text().endsWith("%")
              && !warned.contains(key)) {
            doubt(key, number)
                .ifPresent(
                    doubt -> {
                      warned.add(key);
                      warnings.add(
                          node.location(), key + " " + NodeText.asWritten(node) + " " + doubt);
                    });
          }
        };
    check.accept("tolerance", tolerance);
    Leaves.visit(grid, check);
    grid.dimensions().forEach(dimension -> checkRepeats(dimension, warnings));
  }

  private static Optional<String> doubt(String key, Node.Numeral number) {
    if (!YamlReader.holdsName(key) && EUROPEAN_THOUSANDS.matcher(number.text()).matches()) {
      return Optional.of(
          "is read as "
              + NumberText.of(number.value())
              + "; for thousands write "
              + number.text().replace(".", ""));
    }
    return RULES.stream()
        .filter(rule -> rule.isSuspect().test(number.value()) && rule.keys().matcher(key).matches())
        .findFirst()
        .map(rule -> rule.meaning().apply(number.value()));
  }

  private static String percent(double value) {
    return NumberText.of(100 * value, 10) + " %";
  }

  private static String asPercentage(double value) {
    return "means "
        + percent(value)
        + "; for "
        + NumberText.of(value)
        + " % write "
        + NumberText.of(value / 100)
        + " or "
        + NumberText.of(value)
        + "%";
  }

  private static void checkRepeats(Dimension dimension, Warnings warnings) {
    if (dimension instanceof Dimension.Listed axis) {
      Set<Double> seen = new HashSet<>();
      axis.levels().stream()
          .filter(level -> level instanceof Node.Numeral number && !seen.add(number.value()))
          .findFirst()
          .ifPresent(
              level ->
                  warnings.add(
                      level.location(),
                      "the axis "
                          + axis.key()
                          + " has the level "
                          + NodeText.label(level)
                          + " more than once"));
    }
  }
}
