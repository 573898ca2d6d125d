package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ruingrid.sweep.grid.Columns;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Some rows on their way to text. It formats each level and each message once, and numbers straight
 * into its buffer.
 */
final class RecordBatch {
  private static final int MOST_CACHED_LEVELS = 1 << 16;

  private static final int NUMBERS = 1 << 15;

  /** Formatting pauses after so much text, since a label or a message may be very long. */
  private static final int MOST_BYTES = 1 << 20;

  private final Table table;
  private final Syntax syntax;
  private final int[] levels;
  private final double[] values;
  private final Status[] statuses;
  private final String[] messages;
  private final String[] methods;

  /** The number before which the method stands; -1 if it is not shown. */
  private final int methodBefore;

  private final Map<String, byte[]> methodTexts = new HashMap<>();
  private int size;
  private int formatted;
  private final List<Dimension> dimensions;
  private final byte[][] beforeValues;
  private final byte[][][] levelTexts;
  private final int[][] cachedLevels;
  private byte[] buffer = new byte[1 << 14];
  private final byte[] between;
  private final byte[] nothing;
  private int used;
  private boolean isFirst;
  private Status endingStatus = Status.OK;
  private String endingMessage = "";
  private byte[] ending;

  RecordBatch(Table table, Syntax syntax, boolean isFirst) {
    this.table = table;
    this.syntax = syntax;
    this.isFirst = isFirst;
    dimensions = table.grid().dimensions();
    List<String> columns = table.numberColumns();
    methodBefore = table.isExplained() ? columns.size() - 1 : -1;
    int rows = 1 + NUMBERS / (dimensions.size() + columns.size());
    levels = new int[rows * dimensions.size()];
    values = new double[rows * columns.size()];
    statuses = new Status[rows];
    messages = new String[rows];
    methods = new String[methodBefore < 0 ? 0 : rows];
    beforeValues = new byte[columns.size()][];
    Arrays.setAll(
        beforeValues,
        i -> bytes(syntax.beforeValue(columns.get(i), i == 0 && table.grid().keys().isEmpty())));
    levelTexts = new byte[dimensions.size()][][];
    cachedLevels = new int[dimensions.size()][];
    for (int d = 0; d < levelTexts.length; d++) {
      levelTexts[d] = new byte[Math.min(dimensions.get(d).size(), MOST_CACHED_LEVELS)][];
      cachedLevels[d] = new int[levelTexts[d].length];
      Arrays.fill(cachedLevels[d], Integer.MIN_VALUE);
    }
    between = bytes(syntax.beforeRecord(false));
    nothing = bytes(syntax.nothing());
    ending = ending(syntax, endingStatus, endingMessage);
  }

  void add(Row row) {
    System.arraycopy(row.levels, 0, levels, size * levelTexts.length, levelTexts.length);
    table.copyNumbers(row, values, size * beforeValues.length);
    if (methodBefore >= 0) {
      methods[size] = row.method();
    }
    statuses[size] = row.status();
    messages[size++] = row.message();
  }

  boolean isFull() {
    return size == statuses.length;
  }

  /** Does the most of the work of {@link #writeTo}, on any one thread. */
  void format() {
    for (; formatted < size && used < MOST_BYTES; formatted++) {
      formatRow(formatted);
    }
  }

  /** Writes all rows, and forgets them. */
  void writeTo(OutputStream out) throws IOException {
    do {
      format();
      out.write(buffer, 0, used);
      used = 0;
    } while (formatted < size);
    size = 0;
    formatted = 0;
  }

  private void formatRow(int row) {
    append(isFirst ? bytes(syntax.beforeRecord(true)) : between);
    isFirst = false;
    for (int d = 0; d < levelTexts.length; d++) {
      append(levelText(d, levels[row * levelTexts.length + d]));
    }
    for (int column = 0; column < beforeValues.length; column++) {
      if (column == methodBefore) {
        append(methodTexts.computeIfAbsent(methods[row], this::methodText));
      }
      append(beforeValues[column]);
      double value = values[row * beforeValues.length + column];
      if (Double.isFinite(value)) {
        reserve(NumberText.WIDTH);
        used = NumberText.write(value, buffer, used);
      } else {
        append(Double.isNaN(value) ? nothing : bytes(syntax.number(value)));
      }
    }
    if (statuses[row] != endingStatus || !messages[row].equals(endingMessage)) {
      endingStatus = statuses[row];
      endingMessage = messages[row];
      ending = ending(syntax, endingStatus, endingMessage);
    }
    append(ending);
  }

  private byte[] methodText(String method) {
    return bytes(
        syntax.beforeValue(Columns.METHOD, false)
            + (method.isEmpty() ? syntax.nothing() : syntax.text(method)));
  }

  private static byte[] ending(Syntax syntax, Status status, String message) {
    return bytes(
        syntax.beforeValue("status", false)
            + syntax.text(status.word())
            + syntax.beforeValue("message", false)
            + syntax.text(message)
            + syntax.afterRecord());
  }

  private byte[] levelText(int d, int level) {
    int slot = Math.max(0, level) & (MOST_CACHED_LEVELS - 1);
    if (cachedLevels[d][slot] != level) {
      StringBuilder text = new StringBuilder();
      for (String key : dimensions.get(d).keys()) {
        Node node = level < 0 ? null : dimensions.get(d).shown(level, key);
        text.append(syntax.beforeValue(key, key.equals(table.grid().keys().get(0))));
        text.append(
            node == null
                ? syntax.nothing()
                : node instanceof Node.Numeral numeral
                    ? syntax.number(numeral.value())
                    : syntax.text(NodeText.label(node)));
      }
      levelTexts[d][slot] = bytes(text.toString());
      cachedLevels[d][slot] = level;
    }
    return levelTexts[d][slot];
  }

  private void append(byte[] bytes) {
    reserve(bytes.length);
    if (bytes.length == 1) {
      buffer[used++] = bytes[0];
    } else if (bytes.length > 1) {
      System.arraycopy(bytes, 0, buffer, used, bytes.length);
      used += bytes.length;
    }
  }

  private void reserve(int bytes) {
    if (used + bytes > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (used + bytes));
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
