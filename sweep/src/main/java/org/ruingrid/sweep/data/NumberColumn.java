package org.ruingrid.sweep.data;

import java.util.Optional;
import java.util.function.Predicate;

/** A column of numbers that share one decimal mark: the amounts, or their weights. */
final class NumberColumn {
  private final int index;
  private final DecimalMark mark;
  private final Formulas formulas;
  private final boolean hasDecimalComma;

  /** Looks ahead until a number shows the decimal mark. */
  NumberColumn(
      int index,
      Header header,
      Body body,
      Predicate<Sheet.Row> isUsed,
      FileOptions options,
      Findings findings) {
    this.index = index;
    mark = new DecimalMark(options);
    formulas = new Formulas(options);
    body.skim(
        row -> {
          if (isUsed.test(row)) {
            var unused = amountIn(row);
          }
          return !mark.isSettled();
        });
    hasDecimalComma = mark.isComma(header.sheet(), findings);
  }

  private Optional<Amount> amountIn(Sheet.Row row) {
    Optional<Amount> amount = Amount.of(row.cell(index));
    amount.ifPresent(each -> mark.observe(row, row.cell(index), each));
    return amount;
  }

  Optional<Amount> read(Sheet.Row row) {
    formulas.observe(row, row.cell(index));
    return amountIn(row);
  }

  Sheet.Cell cell(Sheet.Row row) {
    return row.cell(index);
  }

  boolean isSettled() {
    return mark.isSettled();
  }

  boolean hasDecimalComma() {
    return hasDecimalComma;
  }

  void finish(Sheet sheet, Findings findings) {
    formulas.finish(sheet, findings);
  }
}
