package org.ruingrid.sweep.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;

/** An array of objects, one to a line. JSON has no infinite number, so that is a string. */
final class JsonSyntax implements Syntax {
  @Override
  public String opening(List<String> columns) {
    return "[";
  }

  @Override
  public String beforeRecord(boolean isFirst) {
    return isFirst ? "\n{" : ",\n{";
  }

  @Override
  public String beforeValue(String column, boolean isFirst) {
    return (isFirst ? "" : ",") + text(column) + ":";
  }

  @Override
  public String afterRecord() {
    return "}";
  }

  @Override
  public String closing() {
    return "\n]\n";
  }

  @Override
  public String text(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  @Override
  public String nothing() {
    return "null";
  }

  @Override
  public String infinity(String word) {
    return text(word);
  }
}
