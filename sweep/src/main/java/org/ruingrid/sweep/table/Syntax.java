package org.ruingrid.sweep.table;

import java.util.List;
import org.ruingrid.sweep.tree.NumberText;

/** The punctuation of a format with one record for each cell. */
sealed interface Syntax permits CsvSyntax, JsonSyntax {
  String opening(List<String> columns);

  /** What comes before a record. */
  String beforeRecord(boolean isFirst);

  /** What comes before a column's value. */
  String beforeValue(String column, boolean isFirst);

  String afterRecord();

  String closing();

  String text(String text);

  /** An empty cell. */
  String nothing();

  default String number(double value) {
    return Double.isNaN(value)
        ? nothing()
        : Double.isInfinite(value) ? infinity(NumberText.of(value)) : NumberText.of(value);
  }

  String infinity(String word);
}
