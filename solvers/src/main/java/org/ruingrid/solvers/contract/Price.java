package org.ruingrid.solvers.contract;

import org.ruingrid.solvers.Require;

/** What a treaty costs, at the start of each period, for the share that is placed. */
public sealed interface Price {
  /** The expected recovery, and no more. */
  Price FAIR = new Loading(0);

  record Premium(double amount) implements Price {
    public Premium {
      Require.nonNegative("premium", amount);
    }
  }

  /**
   * The premium and the expected reinstatement premiums make 1 + loading times the expected
   * recovery.
   */
  record Loading(double loading) implements Price {
    public Loading {
      Require.between("the reinsurer's loading", loading, -1, Double.MAX_VALUE);
    }
  }

  /** A quota share takes its share of the book's premium, and pays this part of it back. */
  record Commission(double rate) implements Price {
    public Commission {
      Require.between("commission", rate, 0, 1);
    }
  }
}
