package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ForkJoinTask;

/** Streams one record for each row. Other cores format some batches while the next is read. */
final class RecordWriter {
  private static final int MOST_AHEAD = 4;

  private record Pending(RecordBatch batch, ForkJoinTask<?> formatting) {}

  private final Table table;
  private final Syntax syntax;
  private final OutputStream out;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private RecordBatch current;

  RecordWriter(Table table, Syntax syntax, OutputStream out) {
    this.table = table;
    this.syntax = syntax;
    this.out = out;
    current = new RecordBatch(table, syntax, true);
  }

  void write() throws IOException {
    out.write(syntax.opening(table.columns()).getBytes(UTF_8));
    table.scan(this::add);
    while (!pending.isEmpty()) {
      writeOldest();
    }
    current.writeTo(out);
    out.write(syntax.closing().getBytes(UTF_8));
  }

  private void add(Row row) throws IOException {
    current.add(row);
    if (!current.isFull()) {
      return;
    }
    if (pending.size() < MOST_AHEAD || pending.element().formatting().isDone()) {
      pending.add(new Pending(current, ForkJoinTask.adapt(current::format).fork()));
    } else {
      // The others are behind, so this thread lends a hand.
      ForkJoinTask<?> own = ForkJoinTask.adapt(current::format);
      own.invoke();
      pending.add(new Pending(current, own));
    }
    current = pending.size() > MOST_AHEAD ? writeOldest() : new RecordBatch(table, syntax, false);
  }

  /** Returns the batch, which is empty again. */
  private RecordBatch writeOldest() throws IOException {
    Pending oldest = pending.remove();
    oldest.formatting().join();
    oldest.batch().writeTo(out);
    return oldest.batch();
  }
}
