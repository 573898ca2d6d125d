package org.ruingrid.sweep.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.table.Row;

/** A line for each column of a pivot, along its rows. */
final class LineChart {
  /**
   * Okabe and Ito's colours, which people with any colour vision tell apart. After them the lines
   * are dashed.
   */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

  static final int MOST_LINES = 2 * COLOURS.size();

  private static final int MOST_POINTS = 400;
  private static final int MOST_DOTS = 40;

  private final Pivot pivot;
  private final EdgeSample along;
  private final EdgeSample lines;
  private final List<List<Optional<Row>>> cells;
  private final Scale horizontal;
  private final Scale vertical;
  private final Frame frame;
  private final List<Integer> runs;

  LineChart(Pivot pivot, Chart chart) {
    this.pivot = pivot;
    along = EdgeSample.of(pivot.side(), MOST_POINTS);
    lines = EdgeSample.of(pivot.top(), MOST_LINES);
    cells = pivot.window(along.indices(), lines.indices());
    horizontal = Scale.holding(Arrays.stream(along.numbers()), chart.hasLogAxis());
    vertical =
        Scale.holding(
                cells.stream()
                    .flatMap(List::stream)
                    .flatMap(Optional::stream)
                    .flatMapToDouble(
                        row ->
                            DoubleStream.concat(
                                DoubleStream.of(pivot.valueOf(row)),
                                pivot.band().stream()
                                    .flatMapToDouble(
                                        band ->
                                            DoubleStream.of(
                                                row.value(band.low()), row.value(band.high()))))),
                chart.hasLogValues())
            .padded();
    frame = new Frame(pivot, chart.width(), vertical.ticks(6), 0);
    runs = runs();
  }

  String draw() {
    List<Scale.Tick> ticks =
        along.isNumeric()
            ? horizontal.ticks((int) (frame.width / 80))
            : runs.isEmpty()
                ? along.slotTicks(frame.width, Math.min(110, along.widestLabel() + 12))
                : runTicks();
    frame.axes(ticks, along.title(), vertical.ticks(6), pivot.value(), true);
    nameRuns();
    pivot
        .band()
        .ifPresent(band -> IntStream.range(0, lines.size()).forEach(line -> drawBand(line, band)));
    for (int line = 0; line < lines.size(); line++) {
      drawLine(line);
    }
    if (!lines.title().isEmpty()) {
      frame.legend(
          lines.title(),
          lines.labels(),
          (line, x, y) -> stroke(frame.svg, line, "M" + Svg.point(x - 10, y) + "h20"));
    }
    pivot
        .band()
        .ifPresent(
            band ->
                frame.legend(
                    "",
                    List.of(band.description()),
                    (entry, x, y) ->
                        shade(
                            lines.size() == 1 ? colour(0) : Svg.MUTED,
                            "M" + Svg.point(x - 10, y - 5) + "h20v10h-20z")));
    return frame.finish(cells.stream().flatMap(List::stream).toList(), vertical, along, lines);
  }

  /**
   * The first point of each run of levels that differ in their last key alone, and then the end; or
   * nothing.
   */
  private List<Integer> runs() {
    List<Integer> starts =
        IntStream.rangeClosed(0, along.size())
            .filter(
                point ->
                    point == 0 || point == along.size() || !head(point).equals(head(point - 1)))
            .boxed()
            .toList();
    return along.isNumeric() || starts.size() < 3 || starts.size() > Math.min(8, along.size())
        ? List.of()
        : starts;
  }

  private String head(int point) {
    List<String> labels = pivot.side().labels(along.indices()[point]);
    return labels.stream()
        .limit(Math.max(0, labels.size() - 1))
        .filter(label -> !label.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private List<Scale.Tick> runTicks() {
    int stride = (int) Math.ceil(44 * along.size() / frame.width);
    return IntStream.iterate(0, point -> point < along.size(), point -> point + stride)
        .mapToObj(
            point ->
                new Scale.Tick(
                    shareOf(point),
                    pivot
                        .side()
                        .labels(along.indices()[point])
                        .get(pivot.side().keys().size() - 1)))
        .toList();
  }

  private void nameRuns() {
    for (int run = 0; run + 1 < runs.size(); run++) {
      double from = frame.x((double) runs.get(run) / along.size());
      double to = frame.x((double) runs.get(run + 1) / along.size());
      frame.svg.text(
          (from + to) / 2, frame.top - 2, "middle", Svg.fitted(head(runs.get(run)), to - from - 4));
      if (run > 0) {
        frame.svg.line(from, frame.y(1), from, frame.y(0), Svg.RULE);
      }
    }
  }

  private double shareOf(int point) {
    return along.isNumeric()
        ? horizontal.share(along.numbers()[point])
        : (point + 0.5) / along.size();
  }

  /** The points from left to right. */
  private List<Integer> points() {
    return IntStream.range(0, along.size())
        .filter(point -> Double.isFinite(shareOf(point)))
        .boxed()
        .sorted(Comparator.comparingDouble(this::shareOf))
        .toList();
  }

  /** Levels that are names have nothing between them, so each gets a bar of its own. */
  private void drawBand(int line, Pivot.Band band) {
    StringBuilder path = new StringBuilder();
    Deque<String> outline = new ArrayDeque<>();
    Runnable close =
        () -> {
          path.append(outline.isEmpty() ? "" : "M" + String.join("L", outline) + "z");
          outline.clear();
        };
    for (int point : points()) {
      Row row =
          cells
              .get(point)
              .get(line)
              .filter(
                  each ->
                      vertical.shows(each.value(band.low()))
                          && vertical.shows(each.value(band.high())))
              .orElse(null);
      for (int side :
          row == null ? new int[0] : along.isNumeric() ? new int[] {0} : new int[] {-6, 6}) {
        outline.addFirst(
            Svg.point(
                frame.x(shareOf(point)) + side,
                frame.y(vertical.share(requireNonNull(row).value(band.low())))));
        outline.addLast(
            Svg.point(
                frame.x(shareOf(point)) + side, frame.y(vertical.share(row.value(band.high())))));
      }
      if (row == null || !along.isNumeric()) {
        close.run();
      }
    }
    close.run();
    shade(colour(line), path.toString());
  }

  private void shade(String colour, String path) {
    frame.svg.shape("path", "", "d", path, "fill", colour, "fill-opacity", "0.16", "class", "band");
  }

  /** A cell with no value breaks the line; if it is not ok, its mark sits on the axis. */
  private void drawLine(int line) {
    List<Integer> points = points();
    StringBuilder path = new StringBuilder();
    List<Runnable> marks = new ArrayList<>();
    boolean isJoined = false;
    for (int point : points) {
      Row row = cells.get(point).get(line).orElse(null);
      boolean isShown = row != null && vertical.shows(pivot.valueOf(row));
      if (row != null) {
        double x = frame.x(shareOf(point));
        double y = frame.y(isShown ? vertical.share(pivot.valueOf(row)) : 0);
        String tip = frame.tip(row, along.labels().get(point), lines.labels().get(line));
        if (isShown) {
          path.append(isJoined && !runs.contains(point) ? "L" : "M").append(Svg.point(x, y));
        }
        if (row.isBest()) {
          marks.add(() -> frame.svg.ring(x, y, 7));
        }
        if (row.status() != Status.OK) {
          marks.add(() -> frame.svg.cross(x, y, 4, tip));
        } else if (isShown) {
          marks.add(
              () ->
                  frame.svg.shape(
                      "circle",
                      tip,
                      "cx",
                      x,
                      "cy",
                      y,
                      "r",
                      2.6,
                      "fill",
                      colour(line),
                      "fill-opacity",
                      along.size() <= MOST_DOTS ? 1 : 0));
        }
      }
      isJoined = isShown;
    }
    if (!path.isEmpty()) {
      stroke(frame.svg, line, path.toString());
    }
    marks.forEach(Runnable::run);
  }

  static void stroke(Svg svg, int line, String path) {
    svg.shape(
        "path",
        "",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        colour(line),
        "stroke-width",
        2,
        "stroke-linejoin",
        "round",
        "stroke-dasharray",
        line < COLOURS.size() ? "none" : "6 3");
  }

  static String colour(int line) {
    return COLOURS.get(line % COLOURS.size());
  }
}
