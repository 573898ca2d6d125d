package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.ActorSystem;
import akka.http.javadsl.model.HttpEntity;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.Multipart;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.unmarshalling.Unmarshaller;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.StreamConverters;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/**
 * Reads a submitted sweep: a bare body, or a form with its data files. Bodies go to temporary files
 * first, so a limit is enforced without filling the heap.
 */
record Submissions(ActorSystem system, Executor executor, Limits limits) {
  private static final String SWEEP = "sweep";
  private static final int MOST_PARTS = 200;

  /** A whole request may be this many times the limit for one data file. */
  private static final int MOST_FULL_FILES = 4;

  private record Part(String field, String fileName, Path content) {
    boolean looksLikeSweep() {
      return fileName.matches("(?i).*\\.(ya?ml|json)");
    }

    byte[] bytes() {
      return FileSource.readBounded(content, Location.NOWHERE, Long.MAX_VALUE, size -> {});
    }
  }

  Sweep read(HttpRequest request) {
    return read(request, (source, files) -> Sweep.read(source, files, limits));
  }

  <T> T read(HttpRequest request, BiFunction<SweepSource, FileSource, T> reader) {
    List<Part> parts = new CopyOnWriteArrayList<>();
    try {
      if (request.entity().getContentType().mediaType().isMultipart()) {
        readForm(request.entity(), parts);
      } else {
        spool(SWEEP, "sweep.yaml", request.entity(), parts);
      }
      Part sweep =
          parts.stream()
              .filter(part -> part.field().equals(SWEEP))
              .findFirst()
              .or(() -> parts.stream().filter(Part::looksLikeSweep).findFirst())
              .orElseThrow(() -> new BadInputException("the form has no part named 'sweep'"));
      Map<String, byte[]> files = new HashMap<>();
      List<String> overrides = new ArrayList<>();
      for (Part part : parts) {
        if (part.field().equals("set")) {
          overrides.add(new String(part.bytes(), UTF_8));
        } else if (!part.equals(sweep) && files.put(part.fileName(), part.bytes()) != null) {
          throw new BadInputException(
              "two attached files are named " + BadInputException.quote(part.fileName()));
        }
      }
      return reader.apply(
          SweepSource.of(sweep.fileName(), sweep.bytes(), overrides, limits),
          FileSource.attached(files));
    } finally {
      parts.forEach(part -> part.content().toFile().delete());
    }
  }

  private void readForm(HttpEntity entity, List<Part> parts) {
    try {
      Multipart.FormData form =
          Unmarshaller.entityToMultipartFormData()
              .unmarshal(entity, system)
              .toCompletableFuture()
              .join();
      form.getParts()
          .mapAsync(
              1,
              part ->
                  CompletableFuture.supplyAsync(
                      () -> spool(part.getName(), fileName(part), part.getEntity(), parts),
                      executor))
          .runWith(Sink.ignore(), system)
          .toCompletableFuture()
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Problem || e.getCause() instanceof BadInputException) {
        throw e;
      }
      throw new BadInputException("the body is not a well-formed multipart/form-data");
    }
  }

  /**
   * A field name with a dot in it is the name that the sweep uses, which a browser or curl would
   * cut down to its last part.
   */
  private static String fileName(Multipart.FormData.BodyPart part) {
    String given =
        part.getFilename().orElse(part.getName().equals(SWEEP) ? "sweep.yaml" : part.getName());
    return part.getName().contains(".") ? part.getName() : given;
  }

  private Part spool(String field, String fileName, HttpEntity entity, List<Part> parts) {
    if (parts.size() == MOST_PARTS) {
      throw new Problem(
          StatusCodes.PAYLOAD_TOO_LARGE, "a submission may have " + MOST_PARTS + " parts");
    }
    long before = parts.stream().mapToLong(part -> part.content().toFile().length()).sum();
    try (InputStream in =
        entity
            .getDataBytes()
            .runWith(StreamConverters.asInputStream(Duration.ofMinutes(1)), system)) {
      Part part = new Part(field, fileName, Files.createTempFile("ruingrid", ".upload"));
      parts.add(part);
      checkSize(part, entity.getContentLengthOption().orElse(0), before);
      try (OutputStream out = Files.newOutputStream(part.content())) {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          size += read;
          checkSize(part, size, before);
          out.write(buffer, 0, read);
        }
      }
      return part;
    } catch (IOException e) {
      throw new Problem(
          StatusCodes.BAD_REQUEST,
          "cannot take in " + BadInputException.quote(fileName) + ": " + e.getMessage());
    }
  }

  private void checkSize(Part part, long size, long before) {
    try {
      if (part.field().equals(SWEEP) || part.field().equals("set") || part.looksLikeSweep()) {
        limits.checkSweepSize(part.fileName(), size);
      } else {
        limits.checkDataSize(part.fileName(), size);
      }
      limits.checkDataSize(
          "a quarter of the submission", (before + size - limits.sweepBytes()) / MOST_FULL_FILES);
    } catch (BadInputException e) {
      throw new Problem(StatusCodes.PAYLOAD_TOO_LARGE, String.valueOf(e.getMessage()));
    }
  }
}
