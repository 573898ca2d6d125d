package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.NumberText;
import org.ruingrid.sweep.tree.Warnings;

/**
 * Reads one column of amounts. What is doubtful stops it, or warns, with the row and the key that
 * settles it; no row is dropped unasked.
 */
final class ClaimsFile {
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,4}([-./])\\d{1,2}\\1\\d{1,4}.*|\\d{1,2}\\.?[- ]\\p{L}{3}([-"
              + " ]\\d+)?|\\p{L}{3}-\\d{2}");
  private static final int SHOWN_AMOUNTS = 5;

  /**
   * What was read, in the order of the file.
   *
   * @param weights empty without a column of them, and so are the years
   * @param report one line: the count, the mean and the largest
   * @param details how the file was understood
   */
  record Claims(
      double[] amounts, double[] weights, double[] years, String report, List<String> details) {}

  private final ClaimsOptions options;
  private final FileOptions source;
  private final Findings findings;
  private final AmountColumn place;
  private final Body body;
  private final RowFilter filter;
  private final NumberColumn amountColumn;
  private final Optional<NumberColumn> weightColumn;
  private final Optional<Integer> yearColumn;
  private final Currencies currencies;
  private final Totals totals;

  private final DoubleStream.Builder amounts = DoubleStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private final DoubleStream.Builder years = DoubleStream.builder();
  private int skipped;

  ClaimsFile(ClaimsOptions options, List<Sheet> sheets, Warnings warnings) {
    this(options, sheets, warnings, place -> {});
  }

  /** Also tells where the amounts are, before any of them can be refused. */
  ClaimsFile(
      ClaimsOptions options,
      List<Sheet> sheets,
      Warnings warnings,
      Consumer<AmountColumn> onFound) {
    this.options = options;
    source = options.source();
    findings = new Findings(source.file(), warnings);
    place = AmountColumn.find(sheets, options, findings);
    onFound.accept(place);
    Header header = place.header();
    body = new Body(header, source, findings, OptionalInt.of(place.index()));
    filter = new RowFilter(options, header, findings);
    amountColumn = new NumberColumn(place.index(), header, body, filter::keeps, source, findings);
    // Rates such as 1.125 follow the amounts, where those have shown their mark.
    FileOptions settled =
        amountColumn.isSettled() ? source.withDecimalComma(amountColumn.hasDecimalComma()) : source;
    weightColumn =
        options
            .weightColumn()
            .map(
                name ->
                    new NumberColumn(
                        AmountColumn.indexIn(header, name, source, findings),
                        header,
                        body,
                        filter::keeps,
                        settled,
                        findings));
    yearColumn =
        options.yearColumn().map(name -> AmountColumn.indexIn(header, name, source, findings));
    currencies = new Currencies(options, place, findings);
    totals = new Totals(source);
  }

  Claims read() {
    body.read(this::take);
    totals.finish();
    amountColumn.finish(place.header().sheet(), findings);
    weightColumn.ifPresent(column -> column.finish(place.header().sheet(), findings));
    double[] claims = amounts.build().toArray();
    double[] counted = weights.build().toArray();
    if (claims.length == 0 || (counted.length > 0 && Arrays.stream(counted).sum() == 0)) {
      throw source.problem(
          place.header().row().number(),
          "it holds no claims" + filter.unmet().stream().map(": "::concat).findFirst().orElse(""));
    }
    filter.unmet().forEach(doubt -> findings.warn(0, doubt));
    List<String> details = new ArrayList<>();
    details.add(place.header().describe());
    details.add(
        place.describe()
            + ", with a decimal "
            + (amountColumn.hasDecimalComma() ? "comma" : "point")
            + Arrays.stream(claims)
                .limit(SHOWN_AMOUNTS)
                .mapToObj(NumberText::of)
                .collect(
                    Collectors.joining(", ", ": ", claims.length > SHOWN_AMOUNTS ? ", ..." : "")));
    details.addAll(findings.close());
    return new Claims(
        claims,
        counted,
        years.build().toArray(),
        report(source.file(), claims, counted, skipped + source.skippedRows().size()),
        details);
  }

  private void take(Sheet.Row row) {
    if (!filter.keeps(row)) {
      leaveOut(row, "by where");
      return;
    }
    Optional<Amount> amount =
        amountColumn
            .read(row)
            .filter(each -> !each.unit().equals("%") && !Double.isInfinite(each.withPoint()));
    if (amount.isEmpty()) {
      checkMissing(row);
      if (options.missing().equals("skip")) {
        leaveOut(row, "no amount");
        return;
      }
    }
    double value = amount.isEmpty() ? 0 : valueOf(row, amount.get());
    totals.observe(row, value);
    if (value < 0 && !options.skipsNegative()) {
      throw source.refusal(
          row,
          "has the negative amount " + BadInputException.quote(amountColumn.cell(row).text()),
          "'negative: skip'");
    }
    if (value < 0) {
      leaveOut(row, "negative");
      return;
    }
    amounts.add(value);
    weightColumn.ifPresent(column -> weights.add(weightIn(row, column)));
    yearColumn.ifPresent(
        column ->
            years.add(
                Years.of(row.cell(column))
                    .orElseThrow(
                        () ->
                            source.refusal(
                                row,
                                "has "
                                    + BadInputException.quote(row.cell(column).text())
                                    + ", which shows no year of four digits",
                                ""))));
  }

  private void leaveOut(Sheet.Row row, String reason) {
    findings.leaveOut(row.number(), reason);
    skipped++;
  }

  private void checkMissing(Sheet.Row row) {
    Sheet.Cell cell = amountColumn.cell(row);
    String shown = BadInputException.quote(cell.text());
    if (cell.kind() == Sheet.Kind.DATE || DATE.matcher(cell.text()).matches()) {
      throw source.refusal(row, "has " + shown + ", which is a date and not an amount", "");
    }
    if (!Amount.isMissing(cell)) {
      throw source.refusal(
          row,
          "has "
              + shown
              + ", which is "
              + (cell.unit().equals("%") ? "formatted as a percentage and " : "")
              + "not an amount",
          "");
    }
    if (options.missing().equals("refuse")) {
      throw source.refusal(row, "has no amount", "'missing: skip' or 'missing: zero'");
    }
  }

  private double valueOf(Sheet.Row row, Amount amount) {
    currencies.observe(row, amount);
    if (!amount.scaleWord().isEmpty() && options.scaleWords().equals("refuse")) {
      throw source.refusal(
          row,
          "has the scale word " + BadInputException.quote(amount.scaleWord()),
          "'scale_words: multiply' or 'scale_words: ignore'");
    }
    boolean isScaled = !amount.scaleWord().isEmpty() && options.scaleWords().equals("multiply");
    return amount.value(
        amountColumn.hasDecimalComma(), isScaled ? Units.scale(amount.scaleWord()) : 0);
  }

  private double weightIn(Sheet.Row row, NumberColumn column) {
    Sheet.Cell cell = column.cell(row);
    return column
        .read(row)
        .filter(weight -> weight.scaleWord().isEmpty())
        .map(
            weight ->
                weight.value(
                    column.hasDecimalComma(),
                    weight.unit().equals("%") && !cell.isNumber() ? -2 : 0))
        .filter(weight -> weight >= 0 && Double.isFinite(weight))
        .orElseThrow(
            () ->
                source.refusal(
                    row,
                    "has " + BadInputException.quote(cell.text()) + ", which is not a weight",
                    ""));
  }

  static String report(String file, double[] claims, double[] weights, int skipped) {
    var statistics = Arrays.stream(claims).summaryStatistics();
    double weight = Arrays.stream(weights).sum();
    double mean =
        weights.length == 0
            ? statistics.getAverage()
            : IntStream.range(0, claims.length).mapToDouble(i -> claims[i] * weights[i]).sum()
                / weight;
    return file
        + ": "
        + claims.length
        + (claims.length == 1 ? " claim" : " claims")
        + ", mean "
        + NumberText.of(mean, 7)
        + ", largest "
        + NumberText.of(statistics.getMax())
        + (weights.length == 0 ? "" : ", total weight " + NumberText.of(weight, 7))
        + (skipped == 0
            ? ""
            : "; " + skipped + (skipped == 1 ? " row" : " rows") + " skipped as asked");
  }
}
