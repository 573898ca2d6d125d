package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.Query;
import akka.http.javadsl.model.StatusCodes;
import akka.http.scaladsl.model.IllegalUriException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.table.Table;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * One request to the API.
 *
 * @param id the variable part of its path; empty if it has none
 */
record Call(HttpRequest request, String id, Supplier<Optional<Coordinator>> active) {
  Coordinator coordinator() {
    return active
        .get()
        .orElseThrow(
            () ->
                new Problem(
                    StatusCodes.SERVICE_UNAVAILABLE,
                    "this coordinator is a standby, or is waiting for its store"));
  }

  Summary summary() {
    return coordinator().summary(id).orElseThrow(() -> Problem.noSweep(id));
  }

  /** The reduced table, unless the query asks for all cells. */
  Table table() {
    Table stored = coordinator().table(id).orElseThrow(() -> Problem.noSweep(id));
    Table table = flag("explain") ? stored.explained() : stored;
    return choice("cells", List.of("reduced", "all")).equals("all") ? table.allCells() : table;
  }

  Query query() {
    try {
      return request.getUri().query();
    } catch (IllegalUriException e) {
      throw new BadInputException("the query is not well formed");
    }
  }

  boolean flag(String name) {
    return choice(name, List.of("false", "true")).equals("true");
  }

  /** A parameter that is one of some words; the first is its default. */
  String choice(String name, List<String> words) {
    return choice(name, query().getOrElse(name, words.get(0)), words);
  }

  static String choice(String name, String word, List<String> words) {
    if (!words.contains(word)) {
      throw new BadInputException(
          "unknown " + name + " " + BadInputException.quote(word) + Spelling.advice(word, words));
    }
    return word;
  }

  /** A parameter that lists words between commas. */
  List<String> list(String name) {
    return Arrays.stream(query().getOrElse(name, "").split(",", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  long number(String name, long fallback, long lowest, long highest) {
    return number(name, query().getOrElse(name, Long.toString(fallback)), lowest, highest);
  }

  static long number(String name, String text, long lowest, long highest) {
    if (!text.matches("\\d{1,18}")
        || Long.parseLong(text) < lowest
        || Long.parseLong(text) > highest) {
      throw new BadInputException(
          name + " must be a whole number from " + lowest + " to " + highest);
    }
    return Long.parseLong(text);
  }
}
