package org.ruingrid.bench.audit;

/** A few simulated periods of a book, which tell what amounts are worth asking about. */
final class Pilot {
  private final Draw draw;
  private final double[] losses;

  /** Reinstatement premiums are left out. */
  Pilot(Book book, View view, Draw draw) {
    this.draw = draw;
    int count = (int) Math.max(40, Math.min(400, 1e4 / book.claimsAPeriod()));
    Years years = new Years(book, new double[book.lines().size()][3], draw.whole(0, 1 << 30));
    losses =
        years.next(count).stream()
            .mapToDouble(year -> years.total(year).loss(view))
            .sorted()
            .toArray();
  }

  /** Roughly a standard deviation, also where there is none. */
  double spread() {
    double middle = losses[losses.length / 2];
    double wide = (losses[(int) (0.97 * losses.length)] - middle) / 2;
    return wide > 0 ? wide : Math.max(0.1, losses[losses.length - 1] / 10);
  }

  /**
   * An amount that is exceeded with roughly this chance. It is mostly an atom, if the loss has one
   * there.
   */
  double amount(double chance) {
    double loss = losses[(int) ((1 - chance) * losses.length)];
    boolean isAtom = Unit.ticks(loss) % 10_000 == 0;
    if (isAtom && draw.chance(0.8)) {
      return loss;
    }
    double further = Math.max(0, -Math.log(chance * losses.length)) * spread() / 2;
    return Catalogue.round(loss + further, spread() < loss / 20 ? 4 : draw.whole(2, 3));
  }
}
