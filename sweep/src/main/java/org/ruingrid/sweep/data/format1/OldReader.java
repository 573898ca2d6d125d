package org.ruingrid.sweep.data.format1;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Reads a file that 0.1.0 accepted. It repeats none of the checks that the file passed then. */
public final class OldReader {
  private record Header(OldSheet sheet, OldSheet.Row row) {}

  private final String file;
  private final List<OldSheet> sheets;
  private final Optional<String> decimal;
  private final Set<Integer> skippedRows;

  public OldReader(
      byte[] bytes,
      String file,
      Optional<String> sheet,
      Optional<String> encoding,
      Optional<String> decimal,
      Set<Integer> skippedRows) {
    this.file = file;
    sheets = OldSheet.open(bytes, sheet, encoding);
    this.decimal = decimal;
    this.skippedRows = skippedRows;
  }

  private static String normal(OldSheet.Cell cell) {
    return normal(cell.text());
  }

  private static String normal(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .strip()
        .replaceAll("[\\s\\p{Z}_]+", "_")
        .toLowerCase(Locale.ROOT);
  }

  private Header header(BiFunction<OldSheet.Row, OldSheet.Row, Long> score) {
    Header best = null;
    long bestScore = 0;
    for (OldSheet sheet : sheets) {
      List<OldSheet.Row> head = sheet.head();
      for (int i = 0; i < head.size(); i++) {
        OldSheet.Row next = i + 1 < head.size() ? head.get(i + 1) : new OldSheet.Row(0, List.of());
        long rating = score.apply(head.get(i), next);
        if (rating > bestScore) {
          best = new Header(sheet, head.get(i));
          bestScore = rating;
        }
        if (rating > 1 && next.cells().stream().anyMatch(cell -> OldAmount.of(cell).isPresent())) {
          break;
        }
      }
    }
    if (best == null) {
      throw new BadInputException(Location.ofFile(file), "it has no such header");
    }
    return best;
  }

  /** Visits the rows for as long as the visitor returns true. */
  private void visitBody(Header header, Predicate<OldSheet.Row> visitor) {
    header
        .sheet()
        .visit(
            row ->
                row.number() <= header.row().number()
                    || skippedRows.contains(row.number())
                    || row.cells().equals(header.row().cells())
                    || visitor.test(row));
  }

  private boolean hasDecimalComma(Header header, IntPredicate isCounted) {
    boolean[] isComma = {decimal.equals(Optional.of("comma"))};
    visitBody(
        header,
        row -> {
          isComma[0] |=
              IntStream.range(0, row.cells().size())
                  .filter(isCounted)
                  .anyMatch(
                      i -> OldAmount.of(row.cell(i)).filter(OldAmount::needsComma).isPresent());
          return !isComma[0];
        });
    return isComma[0];
  }

  private static int columnOf(OldSheet.Row row, String name) {
    int exact = row.cells().stream().map(OldSheet.Cell::text).toList().indexOf(name);
    return exact >= 0
        ? exact
        : row.cells().stream().map(OldReader::normal).toList().indexOf(normal(name));
  }

  private Header namedHeader(String name) {
    return header(
        (row, next) -> {
          int column = columnOf(row, name);
          if (column < 0 || columnOf(next, name) >= 0) {
            return column < 0 ? 0L : 1L;
          }
          return 1L
              + row.cells().size()
              + (OldAmount.of(next.cell(column)).isPresent() ? 1L << 32 : 0);
        });
  }

  private Header onlyHeader() {
    OldSheet sheet =
        sheets.stream().filter(each -> !each.head().isEmpty()).findFirst().orElseThrow();
    OldSheet.Row first = sheet.head().get(0);
    return new Header(
        sheet, OldAmount.of(first.cell(0)).isPresent() ? new OldSheet.Row(0, List.of()) : first);
  }

  /** The amounts, and how many rows were left out. */
  public record Claims(double[] amounts, int skipped) {}

  public Claims claims(Optional<String> name) {
    Header header = name.map(this::namedHeader).orElseGet(this::onlyHeader);
    int column = name.map(each -> columnOf(header.row(), each)).orElse(0);
    // A file may be very long, so it is read again only if an amount shows a decimal comma.
    return claims(header, column, decimal.equals(Optional.of("comma")))
        .or(() -> claims(header, column, true))
        .orElseThrow();
  }

  private Optional<Claims> claims(Header header, int column, boolean isComma) {
    DoubleStream.Builder amounts = DoubleStream.builder();
    int[] skipped = {skippedRows.size()};
    boolean[] fits = {true};
    visitBody(
        header,
        row -> {
          Optional<OldAmount> amount = OldAmount.of(row.cell(column));
          fits[0] = isComma || amount.filter(OldAmount::needsComma).isEmpty();
          amount
              .map(each -> each.value(isComma))
              .filter(value -> value >= 0)
              .ifPresentOrElse(amounts::add, () -> skipped[0]++);
          return fits[0];
        });
    return fits[0]
        ? Optional.of(new Claims(amounts.build().toArray(), skipped[0]))
        : Optional.empty();
  }

  public List<Node.Mapping> scenarios(Collection<String> parameters) {
    Header header =
        header(
            (row, next) ->
                row.cells().stream()
                    .map(OldReader::normal)
                    .filter(
                        key ->
                            key.matches("[\\w.]+") && parameters.contains(key.split("\\.", 2)[0]))
                    .count());
    List<String> keys = header.row().cells().stream().map(OldReader::normal).toList();
    IntPredicate isName = i -> keys.get(i).matches("(.*\\.)?(label|file|column|sheet)");
    boolean isComma = hasDecimalComma(header, isName.negate());
    List<Node.Mapping> scenarios = new ArrayList<>();
    visitBody(
        header,
        row -> {
          Location location = new Location(file, row.number());
          Map<String, Node> entries = new LinkedHashMap<>();
          for (int i = 0; i < row.cells().size(); i++) {
            String text = row.cell(i).text();
            if (!text.isEmpty()) {
              entries.put(
                  keys.get(i),
                  isName.test(i)
                      ? new Node.Text(text, location)
                      : value(row.cell(i), isComma, location));
            }
          }
          return scenarios.add(new Node.Mapping(entries, location));
        });
    return scenarios;
  }

  private static Node value(OldSheet.Cell cell, boolean isComma, Location location) {
    Optional<OldAmount> amount = OldAmount.of(cell);
    if (amount.isPresent()) {
      BigDecimal value = BigDecimal.valueOf(amount.get().value(isComma));
      return new Node.Numeral(
          value.movePointLeft(amount.get().unit().equals("%") ? 2 : 0).doubleValue(), location);
    }
    return cell.text().matches("(?is)[\\[{].*|\\.?inf(inity)?")
        ? YamlReader.readValue("", cell.text(), location, Warnings.lenient())
        : new Node.Text(cell.text(), location);
  }
}
