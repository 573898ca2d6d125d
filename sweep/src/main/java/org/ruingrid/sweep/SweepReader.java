package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.data.FileOptions;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.CodePage;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Turns the text of a sweep into a {@link Sweep}. */
final class SweepReader {
  static final List<String> KEYS =
      List.of(
          "name",
          "model",
          "tolerance",
          "parameters",
          "scenarios",
          "grid",
          "table",
          "summary",
          "best",
          "$schema");

  /** The keys that only say how the cells are shown. */
  private static final List<String> SHOWING = List.of("table", "summary", "best");

  static final Type.Range TOLERANCE = new Type.Range(0, false, 1, false, false);

  private SweepReader() {}

  static Sweep read(SweepSource source, FileSource files, Limits limits) {
    Warnings warnings = source.isFormat1() ? Warnings.lenient() : Warnings.strict();
    CodePage.garbledWord(source.text())
        .ifPresent(
            word ->
                warnings.add(
                    Location.ofFile(source.fileName()),
                    BadInputException.quote(word)
                        + " looks garbled; save the sweep with the encoding UTF-8"));
    Node root = YamlReader.readFile(source.text(), source.fileName(), limits, warnings);
    if (!(root instanceof Node.Mapping written)) {
      throw Validator.mismatch(root, "a sweep", "an object with the key model");
    }
    Node.Mapping file = Overrides.apply(written, source.overrides(), warnings);
    Validator.checkKeys(file, KEYS, "");
    Model model = model(file);
    DataFiles data = new DataFiles(files, limits, warnings, source.isFormat1());
    Grid grid = grid(file, model, data, limits);
    if (!source.isFormat1()) {
      grid = Overrides.applyToAxes(grid, section(file, "parameters"));
    }
    CellCheck check = CellCheck.run(grid, model, data, warnings);
    Reduction reduction = ReductionReader.read(file, grid, check.outputs());
    TableShape shape =
        TableShape.read(
            section(file, "table"),
            reduction.summarised(grid).keys(),
            reduction.columns(check.outputs()),
            reduction.best().map(Reduction.Best::column).orElse(check.outputs().get(0)));
    Node tolerance =
        file.entries()
            .getOrDefault("tolerance", new Node.Numeral(check.defaultTolerance(), file.location()));
    Validator.check(tolerance, TOLERANCE, "tolerance");
    Slips.check(grid, tolerance, warnings);
    IdleKeys.check(section(file, "parameters"), grid, warnings);
    Node name =
        file.entries()
            .getOrDefault("name", new Node.Text(stem(source.fileName()), file.location()));
    Validator.check(name, Type.NAME, "name");
    Node.Mapping meant =
        file.put("tolerance", tolerance).put("model", new Node.Text(model.name(), file.location()));
    String id =
        source.isFormat1()
            ? id(meant, grid, data, source.version())
            : idWithShowing(meant, grid, data, source.version());
    return new Sweep(
        id,
        NodeText.asWritten(name).replaceAll("\\p{Cc}", " "),
        source,
        data,
        model,
        new Tolerance(((Node.Numeral) tolerance).value()),
        grid,
        check.outputs(),
        shape,
        check.paths(),
        warnings.lines(),
        reduction);
  }

  private static Model model(Node.Mapping file) {
    Node name = file.get("model");
    if (name == null) {
      throw new BadInputException(
          file.location(), "the key 'model' is missing" + Spelling.advice("", Catalogue.names()));
    }
    Validator.check(name, new Type.Choice(Catalogue.names()), "model");
    return Catalogue.find(Validator.word((Node.Text) name)).orElseThrow();
  }

  /** An object of the file; an empty one if the key is left out or has nothing under it. */
  static Node.Mapping section(Node.Mapping file, String key) {
    Node node = file.get(key);
    if (node == null || (node instanceof Node.Text text && text.value().isEmpty())) {
      return Node.Mapping.empty(file.location());
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping;
    }
    throw Validator.mismatch(node, key, "an object");
  }

  private static Grid grid(Node.Mapping file, Model model, DataFiles data, Limits limits) {
    Node.Mapping written = section(file, "parameters");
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
    Node.Mapping axes = section(file, "grid");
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
    if (cells > Math.min((double) limits.cells(), 1e15)) {
      throw new BadInputException(
          axes.location(),
          "the sweep has "
              + NumberText.of(cells)
              + " cells, more than the limit of "
              + limits.cells()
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

  private static String stem(String fileName) {
    String stem = fileName.substring(fileName.lastIndexOf('/') + 1).replaceFirst("\\.\\w+$", "");
    return stem.isBlank() ? "sweep" : stem;
  }

  /**
   * Sweeps that show the same cells in other ways have ids that start alike, so that a store need
   * solve them once.
   */
  private static String idWithShowing(
      Node.Mapping file, Grid grid, DataFiles data, String version) {
    Map<String, Node> cells = new LinkedHashMap<>(file.entries());
    if (!cells.keySet().removeAll(SHOWING)) {
      return id(file, grid, data, version);
    }
    return id(new Node.Mapping(cells, file.location()), grid, data, version)
        + id(file, grid, data, version).substring(0, 8);
  }

  /**
   * Comments, layout, the spelling of numbers and the order of parameters do not count. The order
   * of the columns does.
   */
  private static String id(Node.Mapping file, Grid grid, DataFiles data, String version) {
    StringBuilder meaning = new StringBuilder(version).append(grid.keys());
    NodeText.appendCanonical(file.put("parameters", grid.parameters()), meaning);
    for (Dimension dimension : grid.dimensions()) {
      // The keys of an object print in the order in which they were written.
      if (dimension instanceof Dimension.Spaced) {
        continue;
      }
      for (int i = 0; i < dimension.size(); i++) {
        dimension
            .level(i)
            .entries()
            .values()
            .forEach(value -> meaning.append(NodeText.label(value)));
      }
    }
    data.hashes().values().forEach(meaning::append);
    return Hashes.sha256(meaning.toString().getBytes(UTF_8)).substring(0, Sweep.CELLS_ID_LENGTH);
  }
}
