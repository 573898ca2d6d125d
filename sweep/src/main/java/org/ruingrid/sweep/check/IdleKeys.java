package org.ruingrid.sweep.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.read.Overrides;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;

/** Warns of keys that reach no cell, because something else replaces them in every one. */
public final class IdleKeys {
  private IdleKeys() {}

  /** Takes the parameters as they were written, with their dotted keys. */
  public static void check(Node.Mapping parameters, Grid grid, Warnings warnings) {
    List<String> axes = new ArrayList<>();
    List<Node.Mapping> scenarios = new ArrayList<>();
    for (Dimension dimension : grid.dimensions()) {
      if (dimension instanceof Dimension.Scenarios listed) {
        scenarios.addAll(listed.levels());
      } else {
        axes.addAll(dimension.keys());
      }
    }
    Set<String> told = new HashSet<>();
    BiConsumer<Node, String> warn =
        (value, text) -> {
          if (told.add(text)) {
            warnings.add(value.location(), text);
          }
        };
    parameters
        .entries()
        .forEach(
            (written, value) ->
                Leaves.visit(
                    written,
                    value,
                    false,
                    (key, leaf) -> {
                      Predicate<String> replaces =
                          other ->
                              covers(other, key) && !Overrides.winsInside(written, value, other);
                      if (!Overrides.isOverride(inEffect(grid, key, leaf))
                          && !leaf.equals(inEffect(grid, key, leaf))) {
                        warn.accept(leaf, key + " has no effect: a longer dotted key replaces it");
                      }
                      axes.stream()
                          .filter(replaces)
                          .forEach(
                              axis ->
                                  warn.accept(
                                      leaf,
                                      idle(written, axis)
                                          + " has no effect: the axis "
                                          + axis
                                          + " replaces it"));
                      if (!scenarios.isEmpty()
                          && scenarios.stream()
                              .allMatch(
                                  scenario ->
                                      scenario.entries().keySet().stream().anyMatch(replaces))) {
                        warn.accept(
                            leaf,
                            idle(
                                    written,
                                    scenarios.get(0).entries().keySet().stream()
                                        .filter(replaces)
                                        .findFirst()
                                        .orElseThrow())
                                + " has no effect: every scenario replaces it");
                      }
                    }));
    for (Node.Mapping scenario : scenarios) {
      scenario
          .entries()
          .forEach(
              (written, value) ->
                  axes.stream()
                      .filter(
                          axis ->
                              covers(axis, written) && !Overrides.winsInside(written, value, axis))
                      .forEach(
                          axis ->
                              warn.accept(
                                  value,
                                  written
                                      + " of a scenario has no effect: the axis "
                                      + axis
                                      + " replaces it")));
    }
  }

  private static Node inEffect(Grid grid, String key, Node otherwise) {
    return Objects.requireNonNullElse(grid.parameters().find(key), otherwise);
  }

  private static boolean covers(String outer, String key) {
    return key.equals(outer) || key.startsWith(outer + ".");
  }

  /** The narrower of two keys, one of which reaches into the other. */
  private static String idle(String written, String replacing) {
    return written.length() > replacing.length() ? written : replacing;
  }
}
