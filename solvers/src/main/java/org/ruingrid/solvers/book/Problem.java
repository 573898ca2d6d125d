package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.contract.Structure;
import org.ruingrid.solvers.law.Law;

/** One account of some lines in a period: what may happen, what is bought, and what is asked. */
record Problem(Sources sources, Structure structure, List<Integer> lines, Account account) {
  static Problem of(Book book, View view) {
    List<Source> sources = new ArrayList<>();
    List<Programme> programmes = new ArrayList<>();
    List<Integer> all = new ArrayList<>();
    for (Line line : book.lines()) {
      all.add(sources.size());
      sources.add(new Source(line.claim(), line.count()));
      programmes.add(line.programme());
    }
    return new Problem(
        new Sources(sources, book.dependence()),
        Structure.of(programmes, book.stopLoss()),
        all,
        switch (view) {
          case NET -> Account.NET;
          case GROSS -> Account.GROSS;
          case CEDED -> Account.CEDED;
        });
  }

  /** The claims that a treaty on a period's sum sees. */
  Problem seenBy(Placement.OnPeriod treaty) {
    return new Problem(sources, structure.before(treaty), treaty.lines(), Account.RETAINED);
  }

  /** The copula, if it has lines to join. */
  Optional<Dependence.Copula> copula() {
    return lines.size() > 1 && sources.dependence() instanceof Dependence.Copula copula
        ? Optional.of(copula)
        : Optional.empty();
  }

  /** The treaties on a period's sum of these lines that change the account. */
  List<Placement.OnPeriod> onPeriods() {
    List<Placement.OnPeriod> found = new ArrayList<>();
    for (Placement placement : structure.placements()) {
      if (placement instanceof Placement.OnPeriod each
          && account != Account.GROSS
          && lines.containsAll(each.lines())) {
        found.add(each);
      }
    }
    return found;
  }

  /** Whether a moment of the account, of order 1 or 2, is infinite: no sample can show that. */
  boolean lacksMoment(int order) {
    for (int line : lines) {
      Law claim = sources.claim(line);
      if (sources.count(line).mean() > 0
          && (order == 1 ? claim.mean() : claim.secondMoment()) == POSITIVE_INFINITY
          && structure.ofLoneClaim(line, account).lastSlope() > 0) {
        return true;
      }
    }
    return false;
  }
}
