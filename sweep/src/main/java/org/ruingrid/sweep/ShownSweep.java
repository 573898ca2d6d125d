package org.ruingrid.sweep;

import java.util.List;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.model.Model;

/**
 * What a table, a chart or a workbook needs of a {@link Sweep}, whose components these are. It
 * cannot be solved.
 *
 * @param data the hashes and reports of the files; it may lack their rows
 * @param grid it may have labels in place of parameters
 */
public record ShownSweep(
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
  /** The version of ruingrid that accepted the sweep. */
  public String version() {
    return source.version();
  }
}
