package org.ruingrid.bench.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lines and their treaties, with all amounts in units.
 *
 * @param stopLoss covers the sum of several lines
 * @param rows the claims file, in money
 */
record Book(
    Unit unit, List<Line> lines, Optional<Cover> stopLoss, Dependence dependence, double[] rows) {
  static String lineName(int line) {
    return String.valueOf((char) ('a' + line));
  }

  double shock() {
    return dependence instanceof Dependence.Shock shock ? shock.variance() : 0;
  }

  boolean isShocked(Line line) {
    return shock() > 0 && line.count().isPoisson();
  }

  /** The copula, unless it leaves the lines independent. */
  Optional<Dependence.Copula> copula() {
    return dependence instanceof Dependence.Copula copula
            && !copula.equals(Dependence.Copula.INDEPENDENT)
        ? Optional.of(copula)
        : Optional.empty();
  }

  /** The law of a line's count by itself. */
  Frequency countOf(Line line) {
    return isShocked(line)
        ? new Frequency.Mixed(new Count(line.count().mean(), 1 / shock()))
        : line.count();
  }

  Book with(List<Line> otherLines, Optional<Cover> otherStopLoss) {
    return new Book(unit, otherLines, otherStopLoss, dependence, rows);
  }

  double claimsAPeriod() {
    return lines.stream().mapToDouble(line -> line.count().mean()).sum();
  }

  /** Takes what each line earns, or an empty list. */
  String yaml(List<Price> incomes) {
    IntFunction<String> entries =
        i -> lines.get(i).yaml(unit) + (incomes.isEmpty() ? "" : incomes.get(i).yaml(unit));
    if (lines.size() == 1) {
      return entries.apply(0);
    }
    return IntStream.range(0, lines.size())
            .mapToObj(i -> lineName(i) + ": {" + entries.apply(i) + "}")
            .collect(Collectors.joining(", ", "lines: {", "}"))
        + stopLoss.map(cover -> ", reinsurance: {" + cover.yaml("stop-loss", unit) + "}").orElse("")
        + (dependence.yaml().isEmpty() ? "" : ", dependence: {" + dependence.yaml() + "}");
  }

  String kind() {
    return lines.stream().map(Line::kind).collect(Collectors.joining(" + "))
        + (stopLoss.isPresent() ? "; stop-loss on all" : "")
        + (dependence.yaml().isEmpty() ? "" : "; " + dependence.yaml());
  }
}
