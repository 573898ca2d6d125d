package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.check.CellCheck;
import org.ruingrid.sweep.check.IdleKeys;
import org.ruingrid.sweep.check.Slips;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.data.Hashes;
import org.ruingrid.sweep.grid.Columns;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.read.GridReader;
import org.ruingrid.sweep.read.Overrides;
import org.ruingrid.sweep.read.ReductionReader;
import org.ruingrid.sweep.read.Sections;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.CodePage;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Turns the text of a sweep into a {@link Sweep}. */
final class SweepReader {
  /** The keys that only say how the cells are shown. */
  private static final List<String> SHOWING = List.of("table", "summary", "best", "explain");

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
    Validator.checkKeys(file, Sections.KEYS, "");
    Model model = model(file);
    DataFiles data = new DataFiles(files, limits, warnings, source.isFormat1());
    Grid grid = GridReader.read(file, model, data, limits.cells());
    if (!source.isFormat1()) {
      grid = Overrides.applyToAxes(grid, Sections.section(file, "parameters"));
    }
    CellCheck check = CellCheck.run(grid, model, data, warnings, !source.isFormat1());
    Reduction reduction = ReductionReader.read(file, grid, check.outputs());
    TableShape shape =
        TableShape.read(
                Sections.section(file, "table"),
                reduction.summarised(grid).keys(),
                reduction.columns(check.outputs()),
                reduction.best().map(Reduction.Best::column).orElse(check.outputs().get(0)))
            .explained(Sections.flag(file, "explain"));
    Columns.check(
        check.outputs(), reduction, shape.isExplained(), Location.ofFile(source.fileName()));
    Node tolerance =
        file.entries()
            .getOrDefault("tolerance", new Node.Numeral(check.defaultTolerance(), file.location()));
    Validator.check(tolerance, TOLERANCE, "tolerance");
    Slips.check(grid, tolerance, warnings);
    IdleKeys.check(Sections.section(file, "parameters"), grid, warnings);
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
