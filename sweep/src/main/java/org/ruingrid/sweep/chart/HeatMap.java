package org.ruingrid.sweep.chart;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.table.Row;

/**
 * A coloured tile for each cell of a pivot: its rows run along the bottom, and its columns up the
 * side.
 */
final class HeatMap {
  /** Stops of viridis (van der Walt and Smith), whose lightness rises evenly. */
  private static final int[] RAMP = {
    0x440154, 0x46327e, 0x365c8d, 0x277f8e, 0x1fa187, 0x4ac16d, 0xa0da39, 0xfde725
  };

  private static final int MOST_ACROSS = 100;
  private static final int MOST_UP = 60;
  private static final int BAR_STEPS = 48;

  private HeatMap() {}

  static String draw(Pivot pivot, Chart chart) {
    EdgeSample across = EdgeSample.of(pivot.side(), MOST_ACROSS);
    EdgeSample up = EdgeSample.of(pivot.top(), MOST_UP);
    List<List<Optional<Row>>> cells = pivot.window(across.indices(), up.indices());
    List<Optional<Row>> all = cells.stream().flatMap(List::stream).toList();
    Scale colours =
        Scale.holding(
            all.stream().flatMap(Optional::stream).mapToDouble(pivot::valueOf),
            chart.hasLogValues());
    List<Scale.Tick> vertical = up.slotTicks(Frame.heightFor(chart.width()), 26);
    List<Scale.Tick> key = colours.ticks(5);
    Frame frame =
        new Frame(
            pivot,
            chart.width(),
            vertical,
            24
                + Svg.CHARACTER
                    * key.stream().mapToInt(tick -> tick.label().length()).max().orElse(0));
    double width = frame.width / across.size();
    double height = frame.height / up.size();
    List<Runnable> marks = new ArrayList<>();
    for (int i = 0; i < across.size(); i++) {
      for (int j = 0; j < up.size(); j++) {
        Row row = cells.get(i).get(j).orElse(null);
        double x = frame.left + i * width;
        double y = frame.y(0) - (j + 1) * height;
        String tip = row == null ? "" : frame.tip(row, across.labels().get(i), up.labels().get(j));
        tile(
            frame.svg,
            tip,
            x,
            y,
            width,
            height,
            row != null && colours.shows(pivot.valueOf(row))
                ? colour(colours.share(pivot.valueOf(row)))
                : Svg.RULE);
        if (row != null && row.isBest()) {
          marks.add(
              () ->
                  frame.svg.ring(
                      x + width / 2,
                      y + height / 2,
                      Math.max(3, Math.min(7, Math.min(width, height) / 3))));
        }
        if (row != null && row.status() != Status.OK) {
          marks.add(
              () ->
                  frame.svg.cross(
                      x + width / 2,
                      y + height / 2,
                      Math.min(5, Math.min(width, height) / 3),
                      tip));
        }
      }
    }
    marks.forEach(Runnable::run);
    frame.axes(
        across.slotTicks(frame.width, Math.min(110, across.widestLabel() + 24)),
        across.title(),
        vertical,
        up.title(),
        false);
    for (int step = 0; step < BAR_STEPS; step++) {
      tile(
          frame.svg,
          "",
          frame.x(1) + 12,
          frame.y((step + 1.0) / BAR_STEPS),
          12,
          frame.height / BAR_STEPS,
          colour((step + 0.5) / BAR_STEPS));
    }
    for (Scale.Tick tick : key) {
      frame.svg.text(
          frame.x(1) + 30, frame.y(tick.share()) + 4, "start", tick.label(), "fill", Svg.MUTED);
    }
    return frame.finish(all, colours, across, up);
  }

  /** Tiles overlap a little, since rounding would leave hairlines between them. */
  private static void tile(
      Svg svg, String tip, double x, double y, double width, double height, String fill) {
    svg.shape(
        "rect",
        tip,
        "x",
        x,
        "y",
        y,
        "width",
        width + 0.3,
        "height",
        height + 0.3,
        "fill",
        fill,
        "shape-rendering",
        "crispEdges");
  }

  private static String colour(double share) {
    double place = Math.max(0, Math.min(1 - 1e-9, share)) * (RAMP.length - 1);
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          (int)
                  Math.round(
                      (RAMP[(int) place] >> shift & 0xff) * (1 - place % 1)
                          + (RAMP[(int) place + 1] >> shift & 0xff) * (place % 1))
              << shift;
    }
    return "#" + HexFormat.of().toHexDigits(mixed).substring(2);
  }
}
