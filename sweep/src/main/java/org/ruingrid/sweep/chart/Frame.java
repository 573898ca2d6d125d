package org.ruingrid.sweep.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.table.Row;

/**
 * What both kinds of chart have: the titles, a plotting area with its two axes, and notes below.
 */
final class Frame {
  private static final double MARGIN = 16;
  private static final double NOTE_HEIGHT = 18;

  final Svg svg = new Svg();
  final double left;
  final double top = 58;
  final double width;
  final double height;

  private final Pivot pivot;
  private final double fullWidth;
  private double below;

  /**
   * Lays out a chart whose vertical axis has the given ticks; {@code reserved} is kept free on the
   * right.
   */
  Frame(Pivot pivot, double fullWidth, List<Scale.Tick> verticalTicks, double reserved) {
    this.pivot = pivot;
    this.fullWidth = fullWidth;
    left =
        2 * MARGIN
            + 10
            + Math.min(
                fullWidth / 4,
                Svg.CHARACTER
                    * verticalTicks.stream()
                        .mapToInt(tick -> tick.label().length())
                        .max()
                        .orElse(0));
    width = fullWidth - left - 1.5 * MARGIN - reserved;
    height = heightFor(fullWidth);
    below = top + height + 62;
    svg.text(
        MARGIN,
        24,
        "start",
        Svg.fitted(pivot.title(), (fullWidth - 2 * MARGIN) * 0.72),
        "font-size",
        16,
        "font-weight",
        "600");
    String subtitle =
        Stream.concat(Stream.of(pivot.value()), pivot.heldLevels().stream())
            .collect(Collectors.joining(" · "));
    svg.text(MARGIN, 42, "start", Svg.fitted(subtitle, fullWidth - 2 * MARGIN), "fill", Svg.MUTED);
  }

  static double heightFor(double fullWidth) {
    return Math.max(220, Math.min(380, fullWidth * 0.42));
  }

  double x(double share) {
    return left + share * width;
  }

  double y(double share) {
    return top + (1 - share) * height;
  }

  void axes(
      List<Scale.Tick> horizontal,
      String horizontalTitle,
      List<Scale.Tick> vertical,
      String verticalTitle,
      boolean isRuled) {
    for (Scale.Tick tick : vertical) {
      if (isRuled) {
        svg.line(left, y(tick.share()), left + width, y(tick.share()), Svg.RULE);
      }
      svg.text(
          left - 7,
          y(tick.share()) + 4,
          "end",
          Svg.fitted(tick.label(), fullWidth / 4),
          "fill",
          Svg.MUTED);
    }
    for (Scale.Tick tick : horizontal) {
      svg.line(x(tick.share()), y(0), x(tick.share()), y(0) + 5, Svg.MUTED);
      svg.text(
          x(tick.share()),
          y(0) + 19,
          "middle",
          Svg.fitted(tick.label(), Math.max(60, width / horizontal.size() - 4)),
          "fill",
          Svg.MUTED);
    }
    svg.line(left, y(0), left + width, y(0), Svg.MUTED);
    svg.text(x(0.5), y(0) + 39, "middle", Svg.fitted(horizontalTitle, width));
    svg.text(
        -y(0.5),
        MARGIN + 6,
        "middle",
        Svg.fitted(verticalTitle, height),
        "transform",
        "rotate(-90)");
  }

  /**
   * Adds entries below the chart, side by side while they fit. {@code swatch} draws entry i's sign
   * at a point; it is not called for a heading.
   */
  void legend(String heading, List<String> entries, Swatch swatch) {
    double x = MARGIN;
    if (!heading.isEmpty()) {
      String shown = Svg.fitted(heading, fullWidth - 2 * MARGIN);
      svg.text(x, below, "start", shown, "fill", Svg.MUTED);
      x += Svg.CHARACTER * shown.length() + 12;
    }
    for (int i = 0; i < entries.size(); i++) {
      String entry = Svg.fitted(entries.get(i), fullWidth - 2 * MARGIN - 30);
      double room = 40 + Svg.CHARACTER * entry.length();
      if (x > MARGIN && x + room > fullWidth) {
        x = MARGIN;
        below += NOTE_HEIGHT;
      }
      swatch.draw(i, x + 10, below - 4);
      svg.text(x + 25, below, "start", entry);
      x += room;
    }
    below += NOTE_HEIGHT;
  }

  @FunctionalInterface
  interface Swatch {
    void draw(int entry, double x, double y);
  }

  /** Explains the marks and what is not shown, and returns the document. */
  String finish(List<Optional<Row>> cells, Scale values, EdgeSample... edges) {
    long notOk =
        cells.stream().flatMap(Optional::stream).filter(row -> row.status() != Status.OK).count();
    if (notOk > 0) {
      legend(
          "",
          List.of(notOk + (notOk == 1 ? " cell is" : " cells are") + " not ok"),
          (entry, x, y) -> svg.cross(x, y, 4, ""));
    }
    if (cells.stream().flatMap(Optional::stream).anyMatch(Row::isBest)) {
      legend("", List.of("the best"), (entry, x, y) -> svg.ring(x, y, 6));
    }
    long pending = cells.stream().filter(Optional::isEmpty).count();
    long hidden =
        cells.stream()
            .flatMap(Optional::stream)
            .filter(row -> row.status() == Status.OK && !values.shows(pivot.valueOf(row)))
            .count();
    if (pending > 0) {
      note(pending + " cells are not done yet");
    }
    if (hidden > 0) {
      note(hidden + " cells have no value that this scale can show");
    }
    for (EdgeSample edge : edges) {
      edge.note().ifPresent(text -> note("Showing " + text));
    }
    return svg.document(fullWidth, below - 4, pivot.title() + ": " + pivot.value());
  }

  private void note(String text) {
    legend(text, List.of(), (entry, x, y) -> {});
  }

  String tip(Row row, String... labels) {
    String place =
        Arrays.stream(labels).filter(label -> !label.isEmpty()).collect(Collectors.joining("; "));
    return place
        + ": "
        + pivot.display(row)
        + pivot.errorText(row)
        + (row.isBest() ? ", the best" : "")
        + (row.status() == Status.OK
            ? ""
            : " (" + row.status().word() + ": " + row.message() + ")");
  }
}
