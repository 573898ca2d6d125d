package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.HttpResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ruingrid.sweep.chart.Chart;
import org.ruingrid.sweep.chart.FitCharts;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.table.Table;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.NumberText;

/**
 * The routes that show results. Each reads only the cells that it shows, so its time does not grow
 * with the sweep; but a summary and the winners take all.
 */
final class ViewRoutes {
  private static final int PAGE_ROWS = 50;
  private static final int PAGE_COLUMNS = 20;
  private static final int MOST_LISTED_LEVELS = 500;

  private ViewRoutes() {}

  static List<Route> all() {
    return List.of(
        Route.get(
            "/sweeps/{id}/source",
            "The sweep file as it was submitted.",
            call ->
                Responses.bytes(
                    "text/plain; charset=UTF-8",
                    call.table().sweep().source().text().getBytes(UTF_8))),
        Route.get(
            "/sweeps/{id}/axes",
            "The dimensions and columns of a sweep, and its own pivot.",
            ViewRoutes::axes),
        withView(
                Route.get(
                    "/sweeps/{id}/pivot",
                    "A window of 50 rows and 20 columns on a pivot.",
                    ViewRoutes::window))
            .with("row", "the first row, from 0")
            .with("column", "the first column, from 0"),
        Route.get(
            "/sweeps/{id}/best",
            "The first rows that best keeps, as a pivot shows them.",
            ViewRoutes::winners),
        withView(Route.get("/sweeps/{id}/chart", "A pivot as SVG.", ViewRoutes::chart))
            .with("kind", "auto, line, heat or fit")
            .with("log", "none, x, y or xy")
            .with("width", "in pixels"));
  }

  private static Route withView(Route route) {
    return route
        .with("rows", "keys down the side, separated by commas")
        .with("columns", "keys across the top")
        .with("value", "the column to show")
        .with("cells", "all shows the cells of a summary")
        .with("explain", "true adds the error of the value that is shown, and the method")
        .with("at", "for each dimension, the level at which it is held, from 0");
  }

  private static HttpResponse axes(Call call) {
    Table table = call.table();
    Pivot own = Chart.pivotOf(table);
    ObjectNode body =
        Responses.object()
            .put("value", own.value())
            .put("explain", table.isExplained())
            .put("fits", FitCharts.suit(table.sweep()))
            .put("best", table.sweep().reduction().best().isPresent())
            .put("summary", table.sweep().reduction().summary().isPresent());
    table.valueColumns().forEach(body.putArray("values")::add);
    ArrayNode dimensions = body.putArray("dimensions");
    for (Dimension dimension : table.grid().dimensions()) {
      String role =
          !Collections.disjoint(dimension.keys(), own.side().keys())
              ? "rows"
              : Collections.disjoint(dimension.keys(), own.top().keys()) ? "held" : "columns";
      ObjectNode entry = dimensions.addObject().put("size", dimension.size()).put("role", role);
      dimension.keys().forEach(entry.putArray("keys")::add);
      ArrayNode levels = entry.putArray("levels");
      IntStream.range(0, dimension.size() > MOST_LISTED_LEVELS ? 0 : dimension.size())
          .forEach(
              level ->
                  levels.add(
                      dimension.keys().stream()
                          .map(key -> dimension.label(level, key))
                          .collect(Collectors.joining(", "))));
    }
    return Responses.json(body);
  }

  private static HttpResponse winners(Call call) {
    Table table = call.table();
    ArrayNode rows = Responses.object().arrayNode();
    Grid grid = table.grid();
    Pivot pivot =
        new Pivot(
            table,
            List.of(),
            List.of(),
            table
                .sweep()
                .reduction()
                .best()
                .orElseThrow(() -> new BadInputException("the sweep has no best"))
                .column(),
            new int[grid.dimensions().size()]);
    try {
      table.scan(
          row -> {
            if (rows.size() < PAGE_ROWS) {
              ArrayNode levels =
                  rows.addObject()
                      .put("text", pivot.display(row))
                      .put("status", row.status().word())
                      .put("message", row.message())
                      .putArray("levels");
              grid.keys()
                  .forEach(
                      key ->
                          levels.add(
                              row.level(grid.dimensionOf(key)) < 0
                                  ? ""
                                  : grid.dimensions()
                                      .get(grid.dimensionOf(key))
                                      .label(row.level(grid.dimensionOf(key)), key)));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ObjectNode body = Responses.object().put("value", pivot.value()).put("count", table.size());
    grid.keys().forEach(body.putArray("keys")::add);
    return Responses.json(body.set("rows", rows));
  }

  private static Pivot pivot(Call call) {
    Table table = call.table().marked();
    if (call.query().get("rows").isEmpty()
        && call.query().get("columns").isEmpty()
        && call.query().get("value").isEmpty()) {
      return Chart.pivotOf(table);
    }
    List<Dimension> dimensions = table.grid().dimensions();
    List<String> levels = call.list("at");
    int[] held = new int[dimensions.size()];
    for (int d = 0; d < Math.min(held.length, levels.size()); d++) {
      held[d] =
          (int) Call.number("each level in at", levels.get(d), 0, dimensions.get(d).size() - 1L);
    }
    return new Pivot(
        table,
        keys(call, "rows", table),
        keys(call, "columns", table),
        call.choice("value", table.valueColumns()),
        held);
  }

  private static List<String> keys(Call call, String name, Table table) {
    return call.list(name).stream()
        .map(key -> Call.choice("key", key, table.grid().keys()))
        .distinct()
        .toList();
  }

  private static HttpResponse window(Call call) {
    Pivot pivot = pivot(call);
    ObjectNode body = Responses.object();
    long[] rows =
        page(
            pivot.side(),
            call.number("row", 0, 0, pivot.side().count() - 1),
            PAGE_ROWS,
            body.putObject("rows"));
    long[] columns =
        page(
            pivot.top(),
            call.number("column", 0, 0, pivot.top().count() - 1),
            PAGE_COLUMNS,
            body.putObject("columns"));
    pivot.heldLevels().forEach(body.putArray("held")::add);
    ArrayNode cells = body.putArray("cells");
    for (List<Optional<Row>> line : pivot.window(rows, columns)) {
      ArrayNode entries = cells.addArray();
      for (Optional<Row> cell : line) {
        entries.add(cell.<JsonNode>map(row -> describe(row, pivot)).orElse(entries.nullNode()));
      }
    }
    return Responses.json(body);
  }

  private static ObjectNode describe(Row row, Pivot pivot) {
    ObjectNode cell =
        Responses.object()
            .put("text", pivot.display(row))
            .put("error", NumberText.of(row.error()))
            .put("status", row.status().word())
            .put("best", row.isBest())
            .put("message", row.message());
    return pivot.isExplained()
        ? cell.put("value_error", NumberText.of(pivot.errorOf(row))).put("method", row.method())
        : cell;
  }

  private static long[] page(Pivot.Edge edge, long first, int size, ObjectNode description) {
    long[] indices = LongStream.range(first, Math.min(edge.count(), first + size)).toArray();
    edge.keys()
        .forEach(
            description
                    .put("count", edge.count())
                    .put("first", first)
                    .put("page", size)
                    .putArray("keys")
                ::add);
    ArrayNode labels = description.putArray("labels");
    for (long index : indices) {
      edge.labels(index).forEach(labels.addArray()::add);
    }
    return indices;
  }

  private static HttpResponse chart(Call call) {
    String log = call.choice("log", List.of("none", "x", "y", "xy"));
    Chart.Kind kind =
        Chart.Kind.valueOf(
            call.choice("kind", List.of("auto", "line", "heat", "fit")).toUpperCase(Locale.ROOT));
    Chart chart =
        new Chart(
            kind,
            log.contains("x"),
            log.contains("y"),
            (int) call.number("width", Chart.USUAL_WIDTH, 280, 4000));
    String svg =
        chart.showsFits(call.table().sweep())
            ? FitCharts.svg(
                call.coordinator()
                    .withData(call.id())
                    .orElseThrow(() -> Problem.noSweep(call.id())),
                chart.width())
            : chart.svg(pivot(call));
    return Responses.bytes("image/svg+xml", svg.getBytes(UTF_8));
  }
}
