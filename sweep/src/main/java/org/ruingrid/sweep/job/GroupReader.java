package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;

/** Reads one group of cells after another, and finds the members that their model refuses. */
final class GroupReader {
  /**
   * A group that is ready to be solved.
   *
   * @param values the parameters of a member that is accepted
   * @param numbers the shared parameters, by field and by member
   * @param accepted the members that are to be solved
   * @param refusals why each of the others is not
   */
  record Reading(
      Solver solver,
      Values values,
      double[][] numbers,
      int[] accepted,
      Map<Integer, String> refusals) {}

  private final Plan plan;
  private final Model model;
  private final Grid grid;
  private final Inputs inputs;
  private final CellCursor cursor;
  private final int[] everyMember;
  private final double[][] numbers;

  /** By shared field: the shared dimension that sets it, or -1. */
  private final int[] dimensions;

  /** The shared fields that vary within a group, and of which the model may refuse some values. */
  private final int[] ruled;

  /** Takes the number of members that each group has in this job. */
  GroupReader(Plan plan, Inputs inputs, int size) {
    this.plan = plan;
    this.inputs = inputs;
    model = plan.sweep().model();
    grid = plan.sweep().grid();
    cursor = new CellCursor(grid, model);
    everyMember = IntStream.range(0, size).toArray();
    numbers = new double[model.shared().size()][size];
    dimensions =
        model.shared().stream()
            .mapToInt(field -> grid.dimensionOf(field.name()))
            .map(d -> plan.layout().shared().contains(d) ? d : -1)
            .toArray();
    ruled =
        IntStream.range(0, dimensions.length)
            .filter(f -> dimensions[f] >= 0 && model.shared().get(f).is(Field.Trait.RULED))
            .toArray();
  }

  /** Throws if the group is refused as a whole. The reading holds until the next one. */
  Reading read(long position) {
    int[] levels = plan.levelsAt(position);
    Values first = cursor.moveTo(levels);
    for (int f = 0; f < numbers.length; f++) {
      readShared(f, first, levels);
    }
    if (ruled.length == 0
        || extremes().stream().allMatch(member -> refusal(position + member).isEmpty())) {
      return new Reading(model.solver(first, inputs), first, numbers, everyMember, Map.of());
    }
    Map<List<Double>, Optional<String>> verdicts = new HashMap<>();
    Map<Integer, String> refusals = new HashMap<>();
    for (int member : everyMember) {
      List<Double> key = new ArrayList<>();
      Arrays.stream(ruled).forEach(f -> key.add(numbers[f][member]));
      verdicts
          .computeIfAbsent(key, unused -> refusal(position + member))
          .ifPresent(reason -> refusals.put(member, reason));
    }
    int[] accepted =
        Arrays.stream(everyMember).filter(member -> !refusals.containsKey(member)).toArray();
    if (accepted.length == 0) {
      return new Reading(cells -> {}, first, numbers, accepted, refusals);
    }
    Values values = cursor.moveTo(plan.levelsAt(position + accepted[0]));
    return new Reading(model.solver(values, inputs), values, numbers, accepted, refusals);
  }

  /** The members with the least and the greatest value of each ruled field. */
  private Set<Integer> extremes() {
    Set<Integer> members = new TreeSet<>();
    for (int f : ruled) {
      int least = 0;
      int greatest = 0;
      for (int member : everyMember) {
        least = numbers[f][member] < numbers[f][least] ? member : least;
        greatest = numbers[f][member] > numbers[f][greatest] ? member : greatest;
      }
      members.add(least);
      members.add(greatest);
    }
    return members;
  }

  private Optional<String> refusal(long position) {
    try {
      model.solver(cursor.moveTo(plan.levelsAt(position)), inputs);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reads a shared parameter straight from its dimension: building a tree for each of millions of
   * cells would cost more than solving them.
   */
  private void readShared(int f, Values first, int[] start) {
    Field field = model.shared().get(f);
    double fallback = field.fallback() instanceof Node.Numeral numeral ? numeral.value() : NaN;
    int index = dimensions[f];
    if (index < 0) {
      Arrays.fill(numbers[f], first.numberOr(field, fallback));
      return;
    }
    Dimension dimension = grid.dimensions().get(index);
    int[] levels = start.clone();
    for (int member : everyMember) {
      numbers[f][member] =
          dimension instanceof Dimension.Spaced spaced
              ? spaced.values().applyAsDouble(levels[index])
              : dimension.shown(levels[index], field.name()) instanceof Node.Numeral numeral
                  ? numeral.value()
                  : fallback;
      plan.nextMember(levels);
    }
  }
}
