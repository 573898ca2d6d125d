package org.ruingrid.sweep.stored;

import java.util.Map;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.ClaimRows;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.tree.Tree;

/** A sweep as a tree, in which form an outline and a parcel hold it. */
final class SweepTree {
  private SweepTree() {}

  static Tree of(ShownSweep sweep, Grid grid) {
    return Tree.empty()
        .with("id", sweep.id())
        .with("name", sweep.name())
        .with("model", sweep.model().name())
        .with("version", sweep.version())
        .with("file", sweep.source().fileName())
        .with("text", sweep.source().text())
        .withTexts("overrides", sweep.source().overrides())
        .with("data", sweep.data().record())
        .with("tolerance", sweep.tolerance().relative())
        .with("paths", sweep.paths())
        .withTexts("warnings", sweep.warnings())
        .with("reduction", sweep.reduction().tree())
        .withTexts("rows", sweep.shape().rows())
        .withTexts("columns", sweep.shape().columns())
        .with("value", sweep.shape().value())
        .with("explain", sweep.shape().isExplained() ? 1 : 0)
        .with("grid", GridTree.of(grid));
  }

  /** Reads the tree of an outline, which has only labels and no claims. */
  static ShownSweep readShown(Tree tree, Layout layout) {
    return read(tree, layout, Map.of()).shown();
  }

  static Sweep read(Tree tree, Layout layout, Map<String, ClaimRows> claims) {
    return new Sweep(
        tree.text("id"),
        tree.text("name"),
        new SweepSource(
            tree.text("file"), tree.text("text"), tree.texts("overrides"), tree.text("version")),
        DataFiles.restored(tree.tree("data"), claims),
        Catalogue.find(tree.text("model"))
            .orElseThrow(
                () -> new IllegalStateException("the sweep was stored by a newer ruingrid")),
        new Tolerance(tree.number("tolerance")),
        GridTree.read(tree.tree("grid")),
        layout.outputs(),
        new TableShape(
            tree.texts("rows"),
            tree.texts("columns"),
            tree.text("value"),
            tree.has("explain") && tree.number("explain") > 0),
        tree.number("paths"),
        tree.texts("warnings"),
        tree.optional("reduction").map(Reduction::of).orElse(Reduction.NONE));
  }
}
