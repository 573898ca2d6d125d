package org.ruingrid.sweep.data;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ruingrid.sweep.tree.BadInputException;

/** Watches the rows of a claims file for amounts in different currencies. */
final class Currencies {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:.*_)?(?:\\w*currency|\\w*ccy|curr?|w(?:ä|ae)hrung|valuta|devise|moneda|moeda|divisa|waluta)(?:_?code)?");
  private static final String KEY = "'currencies: same'";

  private final ClaimsOptions options;
  private final Findings findings;
  private final Header header;
  private final boolean mayBeConverted;

  /** The columns that name a currency, with the first that each named. */
  private final Map<Integer, String> beside = new TreeMap<>();

  private String own = "";

  Currencies(ClaimsOptions options, AmountColumn column, Findings findings) {
    this.options = options;
    this.findings = findings;
    header = column.header();
    String name = header.row().cell(column.index()).text();
    mayBeConverted =
        Pattern.compile("[^\\p{L}\\p{Sc}]+")
            .splitAsStream(name)
            .anyMatch(
                word ->
                    word.length() != 2
                        && Units.isCurrency(word.toUpperCase(Locale.ROOT))
                        && !word.equalsIgnoreCase("all"));
    for (int i = 0; i < header.row().cells().size(); i++) {
      if (i != column.index() && (isNamed(i) || holdsCurrencies(i))) {
        beside.put(i, "");
      }
    }
  }

  private boolean isNamed(int column) {
    String name = header.row().cell(column).text();
    return name.length() < 100 && NAME.matcher(Header.normal(name)).matches();
  }

  private boolean holdsCurrencies(int column) {
    List<String> texts =
        header.sample().stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Amount.isMissing(cell))
            .map(Sheet.Cell::text)
            .toList();
    return !texts.isEmpty()
        && texts.stream().allMatch(text -> Units.isCurrency(text) && !text.equals("R"));
  }

  void observe(Sheet.Row row, Amount amount) {
    if (options.isOneCurrency()) {
      return;
    }
    if (!amount.unit().isEmpty()) {
      if (!own.isEmpty() && !Units.canonical(own).equals(Units.canonical(amount.unit()))) {
        throw options
            .source()
            .refusal(
                row, "has the currency " + amount.unit() + ", and earlier rows have " + own, KEY);
      }
      own = amount.unit();
    }
    for (Map.Entry<Integer, String> column : beside.entrySet()) {
      Sheet.Cell cell = row.cell(column.getKey());
      if (cell.text().equals(column.getValue()) || Amount.isMissing(cell) || Amount.isIn(cell)) {
        continue;
      }
      if (column.getValue().isEmpty()) {
        column.setValue(cell.text());
      } else if (!Units.canonical(column.getValue()).equals(Units.canonical(cell.text()))) {
        differ(row, column.getKey(), column.getValue());
      }
    }
  }

  private void differ(Sheet.Row row, int column, String first) {
    String name = header.row().cell(column).text();
    String keys =
        "'where: {" + (name.isEmpty() ? column + 1 : name) + ": " + first + "}' or " + KEY;
    if (mayBeConverted || Header.normal(name).contains("orig")) {
      findings.doubt(
          row.number(),
          "another currency than "
              + first
              + " in column "
              + BadInputException.quote(name)
              + ", and the amounts are taken to be converted; add "
              + keys
              + " beside 'file'");
    } else if (isNamed(column) || Units.isCurrency(row.cell(column).text())) {
      throw options
          .source()
          .refusal(
              row,
              "has the currency "
                  + BadInputException.quote(row.cell(column).text())
                  + ", and earlier rows have "
                  + first,
              keys);
    }
  }
}
