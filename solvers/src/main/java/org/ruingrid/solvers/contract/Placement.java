package org.ruingrid.solvers.contract;

import java.util.List;
import org.ruingrid.solvers.law.Bend;

/** A treaty in its place in a {@link Structure}. The kinds are the bases on which it can act. */
public sealed interface Placement {
  Cover cover();

  /**
   * Acts on each claim of a line.
   *
   * @param seen what the earlier treaties leave of a gross claim
   * @param counted what a gross claim counts towards the treaty's sum
   */
  record OnClaims(Cover cover, int line, Bend seen, Bend counted) implements Placement {
    OnClaims(Cover cover, int line, Bend seen) {
      this(cover, line, seen, cover.counted().after(seen));
    }
  }

  /**
   * Acts on the sum of the claims that the earlier treaties leave in a period.
   *
   * @param isBesideLines whether it belongs to the book, and not to its only line
   */
  record OnPeriod(Cover cover, List<Integer> lines, boolean isBesideLines) implements Placement {}
}
