package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.ruingrid.sweep.Dimension;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Streams one record for each cell. It formats each level and each message once, and numbers
 * straight into its buffer.
 */
final class RecordWriter {
  private static final int MOST_CACHED_LEVELS = 1 << 16;

  private final Table table;
  private final Syntax syntax;
  private final OutputStream out;
  private final List<Dimension> dimensions;
  private final byte[][] beforeValues;
  private final byte[][][] levelTexts;
  private final int[][] cachedLevels;
  private final byte[] buffer = new byte[1 << 18];
  private final byte[] between;
  private final byte[] nothing;
  private int used;
  private boolean isFirst = true;
  private Status endingStatus = Status.OK;
  private String endingMessage = "";
  private byte[] ending;

  RecordWriter(Table table, Syntax syntax, OutputStream out) {
    this.table = table;
    this.syntax = syntax;
    this.out = out;
    dimensions = table.grid().dimensions();
    List<String> columns = table.valueColumns();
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

  void write() throws IOException {
    append(bytes(syntax.opening(table.columns())));
    table.scan(this::writeRow);
    append(bytes(syntax.closing()));
    drain();
  }

  private void writeRow(Row row) throws IOException {
    append(isFirst ? bytes(syntax.beforeRecord(true)) : between);
    isFirst = false;
    for (int d = 0; d < levelTexts.length; d++) {
      append(levelText(d, row.level(d)));
    }
    for (int column = 0; column < beforeValues.length; column++) {
      append(beforeValues[column]);
      double value = row.value(column);
      if (Double.isFinite(value)) {
        if (used + NumberText.WIDTH > buffer.length) {
          drain();
        }
        used = NumberText.write(value, buffer, used);
      } else {
        append(Double.isNaN(value) ? nothing : bytes(syntax.number(value)));
      }
    }
    if (row.status() != endingStatus || !row.message().equals(endingMessage)) {
      endingStatus = row.status();
      endingMessage = row.message();
      ending = ending(syntax, endingStatus, endingMessage);
    }
    append(ending);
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

  private void append(byte[] bytes) throws IOException {
    if (used + bytes.length > buffer.length) {
      drain();
    }
    if (bytes.length == 1) {
      buffer[used++] = bytes[0];
    } else if (bytes.length > buffer.length) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, used, bytes.length);
      used += bytes.length;
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
