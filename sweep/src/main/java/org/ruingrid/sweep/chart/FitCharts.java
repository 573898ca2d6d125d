package org.ruingrid.sweep.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.fit.Fit;
import org.ruingrid.solvers.fit.Observations;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.family.FitModel;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * The three charts by which a fit is judged: its tail against the data, its quantiles against
 * theirs, and the mean excess.
 */
public final class FitCharts {
  private static final double HEIGHT = 300;
  private static final double MARGIN = 16;
  private static final int CURVE_POINTS = 120;

  /** The mean excess over the last few claims is noise. */
  private static final int FEWEST_EXCESSES = 4;

  /**
   * One fit.
   *
   * @param share the part of the main data that lies above its threshold; 1 if it has data of its
   *     own
   */
  private record Curve(String label, Fit fit, ObservedTail data, double share, boolean hasOwnData) {
    List<Plot.Point> along(DoubleUnaryOperator figure) {
      double from =
          Math.max(
              fit.observations().threshold().orElse(0),
              data.amounts()[data.amounts()[0] > 0 ? 0 : 1]);
      return IntStream.rangeClosed(0, CURVE_POINTS)
          .mapToDouble(k -> from * Math.pow(data.end() / from, (double) k / CURVE_POINTS))
          .mapToObj(x -> new Plot.Point(x, figure.applyAsDouble(x)))
          .toList();
    }
  }

  private final Svg svg = new Svg();
  private final List<Curve> curves = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final double width;

  private FitCharts(double width) {
    this.width = width;
  }

  public static boolean suit(Sweep sweep) {
    return suit(sweep.shown());
  }

  public static boolean suit(ShownSweep sweep) {
    return sweep.model().name().equals(FitModel.MODEL.name());
  }

  /** Draws the first fits of a sweep of the model {@code fit}, which must have its data. */
  public static String svg(Sweep sweep, int width) {
    FitCharts charts = new FitCharts(width);
    charts.fit(sweep);
    return charts.draw(sweep.name());
  }

  private void fit(Sweep sweep) {
    Grid grid = sweep.grid();
    Inputs inputs = new Inputs(sweep.data());
    List<Map.Entry<String, Fit>> fits = new ArrayList<>();
    int[] levels = new int[grid.dimensions().size()];
    for (int cell = 0;
        cell < Math.min(grid.cells(), LineChart.MOST_LINES);
        cell++, grid.radix().increment(levels)) {
      String label =
          grid.keys().stream()
              .map(
                  key ->
                      grid.dimensions()
                          .get(grid.dimensionOf(key))
                          .label(levels[grid.dimensionOf(key)], key))
              .collect(Collectors.joining(", "));
      try {
        fits.add(
            Map.entry(
                label.isEmpty() ? "fitted" : label,
                FitModel.fitOf(sweep.model().check(grid.parametersAt(levels)), inputs)));
      } catch (NoAnswerException | BadInputException e) {
        notes.add((label.isEmpty() ? "" : label + ": ") + e.getMessage());
      }
    }
    if (grid.cells() > LineChart.MOST_LINES) {
      notes.add("Showing the first " + LineChart.MOST_LINES + " of " + grid.cells() + " fits");
    }
    fits.stream()
        .map(Map.Entry::getValue)
        .map(Fit::observations)
        .max(Comparator.comparingDouble(Observations::count))
        .ifPresent(
            main -> {
              ObservedTail all = ObservedTail.of(main);
              for (Map.Entry<String, Fit> fit : fits) {
                Observations own = fit.getValue().observations();
                double threshold = own.threshold().orElse(-1);
                boolean isPart =
                    Arrays.equals(main.above(threshold).amounts(), own.amounts())
                        && Arrays.equals(main.above(threshold).weights(), own.weights());
                curves.add(
                    new Curve(
                        fit.getKey(),
                        fit.getValue(),
                        ObservedTail.of(own),
                        isPart ? all.above(threshold) : 1,
                        !isPart));
              }
            });
  }

  private String draw(String title) {
    svg.text(
        MARGIN,
        24,
        "start",
        Svg.fitted(title, (width - 2 * MARGIN) * 0.72),
        "font-size",
        16,
        "font-weight",
        "600");
    double below = 60;
    if (!curves.isEmpty()) {
      boolean isWide = width >= 700;
      double half = isWide ? (width - MARGIN) / 2 : width - MARGIN;
      tail(new double[] {MARGIN, 40, width - MARGIN, HEIGHT});
      quantiles(new double[] {MARGIN, 40 + HEIGHT, half, HEIGHT});
      meanExcess(
          new double[] {
            MARGIN + (isWide ? half : 0), 40 + (isWide ? 1 : 2) * HEIGHT, half, HEIGHT
          });
      below = legend(56 + (isWide ? 2 : 3) * HEIGHT);
    }
    for (String note : notes) {
      svg.text(
          MARGIN, below, "start", Svg.fitted(note, (width - 2 * MARGIN) * 1.1), "fill", Svg.MUTED);
      below += 18;
    }
    return svg.document(width, below - 4, title + ": the fits against the data");
  }

  private double legend(double top) {
    svg.shape("circle", "", "cx", MARGIN + 4, "cy", top - 4, "r", 2.5, "fill", Svg.INK)
        .text(MARGIN + 14, top, "start", "claims");
    double x = MARGIN + 75;
    double y = top;
    for (int i = 0; i < curves.size(); i++) {
      String label = Svg.fitted(curves.get(i).label(), width - 2 * MARGIN - 30);
      double room = 40 + Svg.CHARACTER * label.length();
      if (x + room > width) {
        x = MARGIN;
        y += 18;
      }
      LineChart.stroke(svg, i, "M" + Svg.point(x, y - 4) + "h20");
      svg.text(x + 25, y, "start", label);
      x += room;
    }
    return y + 18;
  }

  /** Draws each fit's line over the points of the data, on scales that hold those points. */
  private void compare(
      double[] box,
      String[] titles,
      boolean isLog,
      Function<Curve, List<Plot.Point>> observed,
      Function<Curve, List<Plot.Point>> fitted) {
    Curve main =
        curves.stream()
            .filter(curve -> !curve.hasOwnData())
            .max(Comparator.comparingDouble(Curve::share))
            .orElseThrow();
    List<Curve> withData =
        curves.stream().filter(curve -> curve.equals(main) || curve.hasOwnData()).toList();
    List<Plot.Point> points =
        withData.stream().flatMap(curve -> observed.apply(curve).stream()).toList();
    Plot plot =
        Plot.in(
            svg,
            box,
            titles,
            Scale.holding(points.stream().mapToDouble(Plot.Point::x), isLog).padded(),
            Scale.holding(
                    points.stream()
                        .mapToDouble(Plot.Point::y)
                        .flatMap(y -> DoubleStream.of(y, isLog ? y / 3 : 1.3 * y)),
                    isLog)
                .padded());
    withData.forEach(
        curve ->
            plot.dots(
                observed.apply(curve),
                curve.hasOwnData() ? LineChart.colour(curves.indexOf(curve)) : Svg.INK));
    IntStream.range(0, curves.size())
        .forEach(i -> LineChart.stroke(svg, i, plot.path(fitted.apply(curves.get(i)))));
  }

  private void tail(double[] box) {
    compare(
        box,
        new String[] {"Tail", "amount", "share of claims above"},
        true,
        curve ->
            curve
                .data()
                .thinned()
                .mapToObj(i -> new Plot.Point(curve.data().amounts()[i], curve.data().at(i)))
                .toList(),
        curve -> {
          Law law = curve.fit().law();
          return curve.along(x -> curve.share() * law.survival(x));
        });
  }

  private void meanExcess(double[] box) {
    boolean isCensored =
        curves.stream().anyMatch(curve -> !curve.fit().observations().censored().isEmpty());
    compare(
        box,
        new String[] {
          isCensored ? "Mean excess, up to the limit" : "Mean excess", "threshold", "mean excess"
        },
        false,
        curve -> {
          double[] excesses = curve.data().meanExcesses();
          int end = Math.max(1, excesses.length - FEWEST_EXCESSES);
          return curve
              .data()
              .thinned()
              .filter(i -> i < end)
              .mapToObj(i -> new Plot.Point(curve.data().amounts()[i], excesses[i]))
              .toList();
        },
        curve -> {
          Law law = curve.fit().law();
          return curve.along(
              x ->
                  (isCensored ? law.layer(x, Math.max(x, curve.data().end())) : law.stopLoss(x))
                      / law.survival(x));
        });
    curves.stream()
        .filter(curve -> !isCensored && curve.fit().law().mean() == Double.POSITIVE_INFINITY)
        .forEach(curve -> notes.add(curve.label() + ": the mean excess is infinite"));
  }

  private void quantiles(double[] box) {
    List<List<Plot.Point>> points =
        curves.stream()
            .map(
                curve -> {
                  Law law = curve.fit().law();
                  return curve
                      .data()
                      .thinned()
                      .mapToObj(
                          i ->
                              new Plot.Point(
                                  Laws.exceededWith(law, curve.data().at(i)),
                                  curve.data().amounts()[i]))
                      .toList();
                })
            .toList();
    Scale scale =
        Scale.holding(
                points.stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(
                        point ->
                            DoubleStream.of(
                                point.y(),
                                Elementary.clamp(point.x(), point.y() / 3, 3 * point.y()))),
                true)
            .padded();
    Plot plot =
        Plot.in(
            svg, box, new String[] {"Q-Q plot", "fitted quantile", "observed claim"}, scale, scale);
    svg.line(
        plot.left(), plot.top() + plot.height(), plot.left() + plot.width(), plot.top(), Svg.MUTED);
    IntStream.range(0, points.size()).forEach(i -> plot.dots(points.get(i), LineChart.colour(i)));
  }
}
