package org.ruingrid.sweep.read;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.data.FileOptions;
import org.ruingrid.sweep.grid.Axes;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NumberText;

/** Reads {@code parameters}, {@code scenarios} and {@code grid}, which together make the cells. */
public final class GridReader {
  private GridReader() {}

  public static Grid read(Node.Mapping file, Model model, DataFiles data, long mostCells) {
    Node.Mapping written = Sections.section(file, "parameters");
    Node.Mapping parameters = Node.Mapping.empty(written.location()).overlaidBy(written);
    List<Dimension> dimensions = new ArrayList<>();
    Set<String> scenarioKeys = new LinkedHashSet<>();
    Node scenarios = file.get("scenarios");
    if (scenarios != null) {
      List<Node.Mapping> levels =
          ScenarioAxes.expand(scenarios(scenarios, model, data)).stream()
              .map(level -> Overrides.applyToScenario(level, written))
              .toList();
      for (Node.Mapping level : levels) {
        scenarioKeys.addAll(level.entries().keySet());
      }
      dimensions.add(new Dimension.Scenarios(List.copyOf(scenarioKeys), levels, parameters));
    }
    Node.Mapping axes = Sections.section(file, "grid");
    for (Map.Entry<String, Node> axis : axes.entries().entrySet()) {
      if (scenarioKeys.contains(axis.getKey())) {
        throw new BadInputException(
            axis.getValue().location(),
            "the key "
                + BadInputException.quote(axis.getKey())
                + " is repeated: the scenarios set it too");
      }
      dimensions.add(Axes.read(axis.getKey(), axis.getValue()));
    }
    double cells = 1;
    for (Dimension dimension : dimensions) {
      cells *= dimension.size();
    }
    if (cells > Math.min((double) mostCells, 1e15)) {
      throw new BadInputException(
          axes.location(),
          "the sweep has "
              + NumberText.of(cells)
              + " cells, more than the limit of "
              + mostCells
              + " (--max-cells)");
    }
    return new Grid(parameters, List.copyOf(dimensions));
  }

  private static List<Node.Mapping> scenarios(Node node, Model model, DataFiles data) {
    if (node instanceof Node.Mapping reference) {
      Validator.check(reference, new Type.Group(FileOptions.FIELDS), "scenarios");
      return data.scenarios(
          new Values(reference, "scenarios"),
          Stream.concat(model.parameters().stream().map(Field::name), Stream.of(Validator.LABEL))
              .toList());
    }
    if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
      throw Validator.mismatch(node, "scenarios", "a list of objects, or {file: ...}");
    }
    List<Node.Mapping> levels = new ArrayList<>();
    for (Node item : list.items()) {
      if (!(item instanceof Node.Mapping level)) {
        throw Validator.mismatch(item, "a scenario", "an object");
      }
      levels.add(level);
    }
    return levels;
  }
}
