package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.GridStats;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.table.Format;
import org.ruingrid.sweep.table.Table;

/** The routes that submit, follow, fetch and end sweeps. */
record SweepRoutes(Submissions submissions, Streams downloads, Streams eventStreams) {
  private static final int MOST_PER_PAGE = 1000;
  private static final int MOST_DOWNLOADS = 64;
  private static final int MOST_EVENT_STREAMS = 512;

  SweepRoutes(Submissions submissions, Executor executor) {
    this(
        submissions,
        new Streams("downloads", MOST_DOWNLOADS, executor),
        new Streams("event streams", MOST_EVENT_STREAMS, executor));
  }

  List<Route> all() {
    return List.of(
        new Route(
            "POST",
            "/sweeps",
            "Submits a sweep. 201 once it is stored; 200 if it was already, and then a cancelled"
                + " one resumes, and cells that failed for want of memory, time or workers are"
                + " tried again.",
            Map.of(),
            this::submit),
        new Route(
            "POST",
            "/check",
            "Validates a sweep, and counts its cells and jobs.",
            Map.of(),
            this::check),
        Route.get("/sweeps", "Lists the sweeps, the newest first.", SweepRoutes::list)
            .with("limit", "how many, at most 1000; by default 100")
            .with("offset", "how many to skip"),
        Route.get(
            "/sweeps/{id}", "How far a sweep has come, and its warnings.", SweepRoutes::status),
        new Route(
            "DELETE",
            "/sweeps/{id}",
            "Removes a sweep and its results.",
            Map.of(),
            SweepRoutes::delete),
        new Route(
            "POST",
            "/sweeps/{id}/cancel",
            "Stops a sweep and keeps its results so far.",
            Map.of(),
            SweepRoutes::cancel),
        Route.get(
                "/sweeps/{id}/results",
                "Streams the table; 409 while it is unfinished.",
                this::results)
            .with("format", "csv, json, xlsx or table")
            .with("cells", "all gives every cell, and not what summary and best make of them")
            .with("explain", "true adds NAME_error after each output, and method before error")
            .with("partial", "true gives the finished rows of an unfinished sweep"),
        Route.get(
            "/sweeps/{id}/events",
            "Progress as server-sent events, until the sweep ends.",
            this::events),
        Route.get("/workers", "The workers that are heard from.", SweepRoutes::workers));
  }

  private HttpResponse submit(Call call) {
    Plan plan = Plan.of(submissions.read(call.request()));
    String id = plan.sweep().id();
    boolean isNew = call.coordinator().submit(plan);
    return Responses.json(describe(plan))
        .withStatus(isNew ? StatusCodes.CREATED : StatusCodes.OK)
        .addHeader(RawHeader.create("Location", "/api/v1/sweeps/" + id));
  }

  private HttpResponse check(Call call) {
    return Responses.json(describe(Plan.of(submissions.read(call.request()))));
  }

  private static HttpResponse list(Call call) {
    int limit = (int) call.number("limit", 100, 1, MOST_PER_PAGE);
    long offset = call.number("offset", 0, 0, Integer.MAX_VALUE);
    List<Summary> page = call.coordinator().page(offset, limit + 1);
    ObjectNode body = Responses.object();
    ArrayNode sweeps = body.putArray("sweeps");
    page.stream()
        .limit(limit)
        .forEach(summary -> sweeps.add(describe(summary, call.coordinator())));
    return Responses.json(
        body.put(
            "next",
            page.size() > limit
                ? "/api/v1/sweeps?limit=" + limit + "&offset=" + (offset + limit)
                : null));
  }

  private static HttpResponse delete(Call call) {
    if (!call.coordinator().delete(call.id())) {
      throw Problem.noSweep(call.id());
    }
    return HttpResponse.create().withStatus(StatusCodes.NO_CONTENT);
  }

  private static HttpResponse cancel(Call call) {
    return Responses.json(
        describe(
            call.coordinator().cancel(call.id()).orElseThrow(() -> Problem.noSweep(call.id())),
            call.coordinator()));
  }

  private HttpResponse results(Call call) {
    Format format =
        Format.named(call.choice("format", List.of("csv", "json", "xlsx", "table"))).orElseThrow();
    Summary summary = call.summary();
    if (!call.flag("partial") && summary.state() != Summary.State.DONE) {
      throw new Problem(
          StatusCodes.CONFLICT,
          "the sweep is "
              + summary.state().word()
              + ", with "
              + summary.tally().cells()
              + " of "
              + summary.cells()
              + " cells done; ask for partial results, or wait");
    }
    Table table = call.table();
    format.checkFits(table.size());
    String fileName =
        summary
                .name()
                .substring(0, Math.min(80, summary.name().length()))
                .replaceAll("[^\\w-]+", "-")
            + "."
            + format.extension();
    return downloads
        .open(format.mediaType(), out -> format.write(table, out))
        .addHeader(
            RawHeader.create("Content-Disposition", "attachment; filename=\"" + fileName + "\""));
  }

  private HttpResponse events(Call call) {
    Summary first = call.summary();
    return eventStreams.open(
        "text/event-stream",
        out -> {
          for (Optional<Summary> now = Optional.of(first);
              now.isPresent();
              now = call.coordinator().await(call.id(), Duration.ofMillis(500))) {
            out.write(
                ("data: " + describe(now.get(), call.coordinator()) + "\n\n").getBytes(UTF_8));
            out.flush();
            if (!now.get().state().isOpen()) {
              return;
            }
          }
        });
  }

  private static HttpResponse workers(Call call) {
    ArrayNode workers = JsonNodeFactory.instance.arrayNode();
    for (GridStats.WorkerView worker : call.coordinator().workers()) {
      workers
          .addObject()
          .put("id", worker.id())
          .put("address", worker.address())
          .put("threads", worker.threads())
          .put("busy", worker.busy())
          .put("jobs", worker.jobs())
          .put("cells", worker.cells());
    }
    return Responses.json(workers);
  }

  private static ObjectNode describe(Plan plan) {
    Sweep sweep = plan.sweep();
    ObjectNode body =
        Responses.object()
            .put("id", sweep.id())
            .put("name", sweep.name())
            .put("model", sweep.model().name())
            .put("cells", plan.layout().cells())
            .put("jobs", plan.layout().jobs());
    return withReading(body, sweep.shown());
  }

  private static ObjectNode withReading(ObjectNode body, ShownSweep sweep) {
    sweep.data().reports().forEach(body.putArray("read")::add);
    sweep.data().details().forEach(body.putArray("understood")::add);
    sweep.warnings().forEach(body.putArray("warnings")::add);
    return body;
  }

  private static HttpResponse status(Call call) {
    ObjectNode body = describe(call.summary(), call.coordinator());
    return Responses.json(
        call.coordinator().outlined(call.id()).map(sweep -> withReading(body, sweep)).orElse(body));
  }

  private static ObjectNode describe(Summary summary, Coordinator coordinator) {
    Tally tally = summary.tally();
    ObjectNode body =
        Responses.object()
            .put("id", summary.id())
            .put("name", summary.name())
            .put("model", summary.model())
            .put("state", summary.state().word())
            .put("cells", summary.cells())
            .put("done", tally.cells())
            .put("failed", tally.failed())
            .put("inexact", tally.inexact())
            .put("undefined", tally.undefined())
            .put("created", Instant.ofEpochMilli(summary.created()).toString())
            .put("message", coordinator.remarks(summary));
    summary.versions().forEach(body.putArray("versions")::add);
    return body;
  }
}
