package org.ruingrid.sweep.chart;

import java.util.List;
import org.ruingrid.sweep.tree.NumberText;

/** One small plot among several on a page: two numeric axes, and what is drawn between them. */
record Plot(
    Svg svg,
    double left,
    double top,
    double width,
    double height,
    Scale horizontal,
    Scale vertical) {
  record Point(double x, double y) {}

  /** Draws the title and the axes into a box, and returns the area inside them. */
  static Plot in(Svg svg, double[] box, String[] titles, Scale horizontal, Scale vertical) {
    List<Scale.Tick> ticks = vertical.ticks(5);
    double indent =
        30 + Svg.CHARACTER * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    Plot plot =
        new Plot(
            svg,
            box[0] + indent,
            box[1] + 24,
            box[2] - indent - 16,
            box[3] - 70,
            horizontal,
            vertical);
    double bottom = plot.top + plot.height;
    svg.text(plot.left, box[1] + 12, "start", titles[0], "font-weight", "600");
    for (Scale.Tick tick : ticks) {
      double y = bottom - tick.share() * plot.height;
      svg.line(plot.left, y, plot.left + plot.width, y, Svg.RULE)
          .text(plot.left - 6, y + 4, "end", tick.label(), "fill", Svg.MUTED);
    }
    double room =
        16
            + Svg.CHARACTER
                * horizontal.ticks(4).stream()
                    .mapToInt(tick -> tick.label().length())
                    .max()
                    .orElse(0);
    for (Scale.Tick tick : horizontal.ticks((int) (plot.width / Math.max(55, room)))) {
      double x = plot.left + tick.share() * plot.width;
      svg.line(x, bottom, x, bottom + 5, Svg.MUTED)
          .text(x, bottom + 18, "middle", tick.label(), "fill", Svg.MUTED);
    }
    svg.line(plot.left, bottom, plot.left + plot.width, bottom, Svg.MUTED);
    svg.text(plot.left + plot.width / 2, bottom + 36, "middle", titles[1]);
    svg.text(
        -(plot.top + plot.height / 2),
        box[0] + 12,
        "middle",
        titles[2],
        "transform",
        "rotate(-90)");
    return plot;
  }

  private boolean holds(Point point) {
    return horizontal.shows(point.x())
        && vertical.shows(point.y())
        && Math.abs(horizontal.share(point.x()) - 0.5) <= 0.501
        && Math.abs(vertical.share(point.y()) - 0.5) <= 0.501;
  }

  private double x(Point point) {
    return left + horizontal.share(point.x()) * width;
  }

  private double y(Point point) {
    return top + (1 - vertical.share(point.y())) * height;
  }

  /** The line breaks where it leaves the plot. */
  String path(List<Point> points) {
    StringBuilder path = new StringBuilder();
    boolean isJoined = false;
    for (Point point : points) {
      if (holds(point)) {
        path.append(isJoined ? "L" : "M").append(Svg.point(x(point), y(point)));
      }
      isJoined = holds(point);
    }
    return path.toString();
  }

  void dots(List<Point> points, String colour) {
    points.stream()
        .filter(this::holds)
        .forEach(
            point ->
                svg.shape(
                    "circle",
                    NumberText.of(point.x(), 6) + ": " + NumberText.of(point.y(), 4),
                    "cx",
                    x(point),
                    "cy",
                    y(point),
                    "r",
                    2,
                    "fill",
                    colour,
                    "fill-opacity",
                    "0.6",
                    "class",
                    "point"));
  }
}
