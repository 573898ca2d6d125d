package org.ruingrid.sweep.stored;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ruingrid.sweep.data.ClaimRows;
import org.ruingrid.sweep.job.Bundle;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.tree.NodeCodec;
import org.ruingrid.sweep.tree.Tree;

/**
 * All that a worker needs to solve a sweep: its checked parameters, its layout, and the amounts
 * that were read from its files. Opening one parses no source and no data.
 */
public final class Parcel {
  private static final int FORMAT = 2;

  private Parcel() {}

  /** Streams the stored form, and leaves the stream open. */
  public static void write(Plan plan, OutputStream target) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target));
    out.writeInt(FORMAT);
    plan.layout().write(out);
    NodeCodec.write(SweepTree.of(plan.sweep().shown(), plan.sweep().grid()).node(), out);
    Map<String, ClaimRows> claims = plan.sweep().data().claimRows();
    NodeCodec.write(Tree.empty().withTexts("claims", List.copyOf(claims.keySet())).node(), out);
    for (ClaimRows rows : claims.values()) {
      rows.write(out);
    }
    out.flush();
  }

  /** Opens a parcel, or a {@link Bundle}. */
  public static Plan open(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != FORMAT) {
        return Bundle.decode(bytes).open();
      }
      Layout layout = Layout.read(in);
      Tree sweep = Tree.of(NodeCodec.read(in));
      Map<String, ClaimRows> claims = new HashMap<>();
      for (String key : Tree.of(NodeCodec.read(in)).texts("claims")) {
        claims.put(key, ClaimRows.read(in));
      }
      return new Plan(SweepTree.read(sweep, layout, claims), layout);
    } catch (IOException e) {
      throw new UncheckedIOException("the stored sweep is damaged", e);
    }
  }
}
