package org.ruingrid.sweep.table;

import java.util.List;
import java.util.stream.Collectors;

/** RFC 4180, with line feeds. */
final class CsvSyntax implements Syntax {
  @Override
  public String opening(List<String> columns) {
    return columns.stream().map(this::text).collect(Collectors.joining(",", "", "\n"));
  }

  @Override
  public String beforeRecord(boolean isFirst) {
    return "";
  }

  @Override
  public String beforeValue(String column, boolean isFirst) {
    return isFirst ? "" : ",";
  }

  @Override
  public String afterRecord() {
    return "\n";
  }

  @Override
  public String closing() {
    return "";
  }

  /**
   * A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. It may
   * also split at a semicolon or a tab.
   */
  @Override
  public String text(String text) {
    String start = text.stripLeading();
    String inert = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",\";\t\r\n".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  @Override
  public String nothing() {
    return "";
  }

  @Override
  public String infinity(String word) {
    return word;
  }
}
