package org.ruingrid.sweep.stored;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.ClaimRows;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.tree.NodeCodec;
import org.ruingrid.sweep.tree.Tree;

/**
 * All that the table of a sweep needs: its columns, labels and layout, and what was read from each
 * file. Opening one parses no source and no data, so no later reader can change a stored table.
 *
 * @param plan once decoded, has labels in place of parameters: it can be shown, and not solved
 * @param order the jobs as they should start; empty if that does not matter
 */
public record Outline(Plan plan, int[] order) {
  private static final int FORMAT = 2;

  /** Writes the stored form. It is a tree, so a later version may add keys. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(FORMAT);
      plan.layout().write(out);
      Sweep sweep = plan.sweep();
      NodeCodec.write(treeOf(sweep, GridTree.labelsOf(sweep.grid())).node(), out);

      out.writeInt(order.length);
      for (int job : order) {
        out.writeInt(job);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Outline decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != FORMAT) {
        throw new IllegalStateException("the sweep was stored by a newer ruingrid");
      }
      Layout layout = Layout.read(in);
      Sweep sweep = sweepOf(Tree.of(NodeCodec.read(in)), layout, Map.of());
      int[] order = new int[in.readInt()];
      for (int i = 0; i < order.length; i++) {
        order[i] = in.readInt();
      }
      return new Outline(new Plan(sweep, layout), order);
    } catch (IOException e) {
      throw new UncheckedIOException("the stored sweep is damaged", e);
    }
  }

  static Tree treeOf(Sweep sweep, Grid grid) {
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
        .with("grid", GridTree.of(grid));
  }

  static Sweep sweepOf(Tree tree, Layout layout, Map<String, ClaimRows> claims) {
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
        new TableShape(tree.texts("rows"), tree.texts("columns"), tree.text("value")),
        tree.number("paths"),
        tree.texts("warnings"),
        tree.optional("reduction").map(Reduction::of).orElse(Reduction.NONE));
  }
}
