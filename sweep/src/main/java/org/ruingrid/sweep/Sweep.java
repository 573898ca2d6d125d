package org.ruingrid.sweep;

import java.nio.file.Path;
import java.util.List;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.tree.Location;

/**
 * A checked sweep, which can be solved. A cell is a number: its levels follow by mixed-radix
 * arithmetic, the last dimension varying fastest.
 *
 * @param id a hash of the sweep's meaning, its data and the version of the solvers
 * @param outputs the model's columns that this sweep fills, the main one first
 * @param paths the most paths that any cell simulates; 0 if none does
 * @param warnings what is legal in it, and probably not meant
 */
public record Sweep(
    String id,
    String name,
    SweepSource source,
    DataFiles data,
    Model model,
    Tolerance tolerance,
    Grid grid,
    List<String> outputs,
    TableShape shape,
    double paths,
    List<String> warnings,
    Reduction reduction) {
  /** So many characters of an id depend on the cells alone, and not on how they are shown. */
  public static final int CELLS_ID_LENGTH = 20;

  /** A sweep with no warnings, whose table is not reduced. */
  public Sweep(
      String id,
      String name,
      SweepSource source,
      DataFiles data,
      Model model,
      Tolerance tolerance,
      Grid grid,
      List<String> outputs,
      TableShape shape,
      double paths) {
    this(
        id,
        name,
        source,
        data,
        model,
        tolerance,
        grid,
        outputs,
        shape,
        paths,
        List.of(),
        Reduction.NONE);
  }

  /** The version of ruingrid that accepted the sweep. */
  public String version() {
    return source.version();
  }

  public ShownSweep shown() {
    return new ShownSweep(
        id, name, source, data, model, tolerance, grid, outputs, shape, paths, warnings, reduction);
  }

  /** The same sweep under the id that it was stored with. */
  public Sweep withId(String other) {
    return new Sweep(
        other, name, source, data, model, tolerance, grid, outputs, shape, paths, warnings,
        reduction);
  }

  /** Reads and checks a sweep file on this machine. */
  public static Sweep load(Path file, List<String> overrides, Limits limits) {
    byte[] bytes =
        FileSource.readBounded(
            file,
            Location.NOWHERE,
            limits.sweepBytes(),
            size -> limits.checkSweepSize(file.toString(), size));
    Path folder = file.getParent() == null ? Path.of("") : file.getParent();
    return read(
        SweepSource.of(file.toString(), bytes, overrides, limits),
        FileSource.relativeTo(folder, limits),
        limits);
  }

  /** Reads and checks a sweep, or throws {@link BadInputException}. */
  public static Sweep read(SweepSource source, FileSource files, Limits limits) {
    return SweepReader.read(source, files, limits);
  }
}
