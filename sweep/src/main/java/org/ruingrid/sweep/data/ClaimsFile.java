package org.ruingrid.sweep.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Reads one column of amounts. What is doubtful stops it with the row and the key that settles it;
 * no row is dropped unasked.
 */
final class ClaimsFile {
  private static final Pattern NO_VALUE =
      Pattern.compile("|[-\u2013\u2014.?]+|#?n/?a|nan|null|none", Pattern.CASE_INSENSITIVE);

  /** In the score of a header, this outweighs any number of cells. */
  private static final long FOLLOWED_BY_AMOUNT = 1L << 32;

  /** The amounts, and a line that tells the user what was read. */
  record Claims(double[] amounts, String report) {}

  private final ClaimsOptions options;
  private final FileOptions source;
  private final Header header;
  private final int column;
  private String currency = "";
  private int skipped;

  ClaimsFile(ClaimsOptions options, List<Sheet> sheets) {
    this.options = options;
    source = options.source();
    header =
        options.column().map(name -> namedHeader(sheets, name)).orElseGet(() -> onlyHeader(sheets));
    List<Integer> matches =
        options
            .column()
            .map(name -> columnsNamed(header.row(), name))
            .orElse(List.of(header.row().cells().size() - 1));
    if (matches.size() > 1) {
      throw source.problem(
          header.row().number(),
          "the header has "
              + BadInputException.quote(options.column().orElseThrow())
              + " more than once; rename one");
    }
    column = matches.get(0);
  }

  /** Exact spelling decides between headers that differ in letter case alone. */
  private static List<Integer> columnsNamed(Sheet.Row row, String name) {
    String normal = Header.normal(name);
    List<Integer> similar =
        IntStream.range(0, row.cells().size())
            .filter(i -> Header.normal(row.cell(i).text()).equals(normal))
            .boxed()
            .toList();
    List<Integer> exact = similar.stream().filter(i -> row.cell(i).text().equals(name)).toList();
    return exact.isEmpty() ? similar : exact;
  }

  private Header namedHeader(List<Sheet> sheets, String name) {
    return Header.find(
            sheets,
            source,
            (row, next) -> {
              List<Integer> matches = columnsNamed(row, name);
              if (matches.isEmpty()) {
                return 0L;
              }
              boolean isTitle = !columnsNamed(next, name).isEmpty();
              return isTitle
                  ? 1
                  : 1
                      + row.cells().size()
                      + (Amount.of(next.cell(matches.get(0))).isPresent() ? FOLLOWED_BY_AMOUNT : 0);
            })
        .orElseThrow(
            () ->
                source.problem(
                    0,
                    "no column "
                        + BadInputException.quote(name)
                        + Spelling.advice(name, likelyNames(sheets))));
  }

  /** The cells of the widest row of words. */
  private static List<String> likelyNames(List<Sheet> sheets) {
    return sheets.stream()
        .flatMap(sheet -> sheet.head().stream())
        .filter(row -> row.cells().stream().allMatch(cell -> Amount.of(cell).isEmpty()))
        .max(Comparator.comparingLong(Sheet.Row::filled))
        .stream()
        .flatMap(row -> row.cells().stream())
        .map(Sheet.Cell::text)
        .filter(text -> !text.isEmpty() && text.length() < 100)
        .toList();
  }

  /** Without a name, the file must be one column of amounts, with or without a header. */
  private Header onlyHeader(List<Sheet> sheets) {
    List<Sheet> whole =
        sheets.stream()
            .filter(sheet -> sheet.separator().isEmpty() && !sheet.head().isEmpty())
            .toList();
    if (whole.isEmpty()) {
      throw source.problem(0, "it holds no claims");
    }
    List<Sheet.Row> head = whole.get(0).head();
    int first = Amount.of(head.get(0).cell(0)).isPresent() ? 0 : 1;
    if (whole.size() > 1
        || head.stream().anyMatch(row -> row.cells().size() > 1)
        || (first == 1 && head.get(0).cell(0).text().matches("(?s).*[,;\t|].*"))) {
      throw source.problem(
          0,
          "add 'column' beside 'file', to say which column holds the amounts"
              + Spelling.advice("", likelyNames(sheets)));
    }
    return new Header(
        whole.get(0), first == 1 ? head.get(0) : new Sheet.Row(0, List.of(Sheet.Cell.BLANK)));
  }

  Claims read() {
    DecimalMark mark = new DecimalMark(source.file(), source.decimal());
    header.visitBody(
        source,
        row ->
            amountIn(row)
                .ifPresent(amount -> mark.observe(row.number(), row.cell(column), amount)));
    boolean hasDecimalComma = mark.isComma(header.sheet());
    DoubleStream.Builder amounts = DoubleStream.builder();
    Totals totals = new Totals(options);
    header.visitBody(
        source,
        row -> {
          Optional<Double> value = amountIn(row).map(amount -> amount.value(hasDecimalComma) + 0.0);
          if (value.isPresent()) {
            totals.observe(row, value.get());
          }
          if (value.isPresent() && value.get() >= 0) {
            amounts.add(value.get());
          } else if (value.isEmpty() || options.skipsNegative()) {
            skipped++;
          } else {
            throw refusal(
                row,
                "has the negative amount " + BadInputException.quote(row.cell(column).text()),
                "'negative: skip' or ");
          }
        });
    totals.finish();
    double[] claims = amounts.build().toArray();
    if (claims.length == 0) {
      throw source.problem(header.row().number(), "it holds no claims");
    }
    return new Claims(claims, report(claims));
  }

  private Optional<Amount> amountIn(Sheet.Row row) {
    Sheet.Cell cell = row.cell(column);
    Optional<Amount> amount =
        Amount.of(cell)
            .filter(each -> !each.unit().equals("%") && !Double.isInfinite(each.withPoint()));
    if (amount.isEmpty()) {
      if (!NO_VALUE.matcher(cell.text()).matches()) {
        throw refusal(
            row, "has " + BadInputException.quote(cell.text()) + ", which is not an amount", "");
      }
      if (!options.skipsMissing()) {
        throw refusal(row, "has no amount", "'missing: skip' or ");
      }
    } else if (!amount.get().unit().isEmpty()) {
      if (!currency.isEmpty() && !currency.equals(amount.get().unit())) {
        throw refusal(
            row, "is in " + amount.get().unit() + ", and earlier rows are in " + currency, "");
      }
      currency = amount.get().unit();
    }
    return amount;
  }

  private BadInputException refusal(Sheet.Row row, String fault, String otherKey) {
    return source.problem(
        row.number(),
        "row "
            + row.number()
            + " "
            + fault
            + "; correct it, or add "
            + otherKey
            + "'skip_rows: ["
            + row.number()
            + "]' beside 'file'");
  }

  private String report(double[] claims) {
    var statistics = Arrays.stream(claims).summaryStatistics();
    int left = skipped + source.skippedRows().size();
    return source.file()
        + ": "
        + claims.length
        + (claims.length == 1 ? " claim" : " claims")
        + ", mean "
        + NumberText.of(statistics.getAverage(), 7)
        + ", largest "
        + NumberText.of(statistics.getMax())
        + (left == 0 ? "" : "; " + left + (left == 1 ? " row" : " rows") + " skipped as asked");
  }
}
