package org.ruingrid.sweep.stored;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.ShownPlan;
import org.ruingrid.sweep.tree.NodeCodec;
import org.ruingrid.sweep.tree.Tree;

/**
 * All that the table of a sweep needs: its columns, labels and layout, and what was read from each
 * file. Opening one parses no source and no data, so no later reader can change a stored table.
 *
 * @param plan once decoded, has labels in place of parameters
 * @param order the jobs as they should start; empty if that does not matter
 */
public record Outline(ShownPlan plan, int[] order) {
  private static final int FORMAT = 2;

  public Outline(Plan plan, int[] order) {
    this(plan.shown(), order);
  }

  /** Writes the stored form. It is a tree, so a later version may add keys. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(FORMAT);
      plan.layout().write(out);
      ShownSweep sweep = plan.sweep();
      NodeCodec.write(SweepTree.of(sweep, GridTree.labelsOf(sweep.grid())).node(), out);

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
      ShownSweep sweep = SweepTree.readShown(Tree.of(NodeCodec.read(in)), layout);
      int[] order = new int[in.readInt()];
      for (int i = 0; i < order.length; i++) {
        order[i] = in.readInt();
      }
      return new Outline(new ShownPlan(sweep, layout), order);
    } catch (IOException e) {
      throw new UncheckedIOException("the stored sweep is damaged", e);
    }
  }
}
