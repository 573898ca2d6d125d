package org.ruingrid.solvers.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The law of a sum of claims within a window, as pieces that each take the method that suits them:
 * periods with a very large claim, with claims from a density, and with atoms alone.
 */
final class LossCurve {
  /** An amount that a sum misses by this share, which is rounding, is reached and not exceeded. */
  private static final double TIE = 1e-13;

  /** How hard to try. Most books are settled by the first, at a thousandth of the second's cost. */
  enum Effort {
    QUICK(1 << 15, 1 << 17),
    FULL(1 << 22, 3e7);

    final int listed;
    final double points;

    Effort(int listed, double points) {
      this.listed = listed;
      this.points = points;
    }
  }

  /** Each listed sum costs an evaluation of the extra claim's tail. */
  private static final int MOST_SHIFTS = 1 << 12;

  private static final int MOST_ROUND_SUMS = 1 << 20;

  /** The sums of more atoms than these are put off, if they are within MINOR times the slack. */
  private static final int FEW_ATOMS = 16;

  private static final double MINOR = 1e5;

  private final Severity severity;
  private final Window window;
  private final List<Piece> pieces = new ArrayList<>();

  /** Those of the density. They have no ties, and a steep one would mind the shift. */
  private final Set<Piece> continuous = Collections.newSetFromMap(new IdentityHashMap<>(4));

  /** A bound that stands for the periods with atoms alone, until they matter. */
  private @Nullable Piece standIn;

  private final Runnable addAtoms;

  /** The unit of the atoms' lattice, if they share one and are in a series; else 0. */
  private double unit;

  /**
   * Builds the pieces.
   *
   * @param blur a first guess at how sharply the curve must be known
   */
  LossCurve(Severity severity, Window window, double blur, Effort effort) {
    this.severity = severity;
    this.window = window;
    pieces.add(severity::beyond);
    addAtoms = () -> addAtoms(blur, effort);
    if (severity.density().mass() > 0 && severity.atoms().size() > FEW_ATOMS) {
      Chernoff bounds = atomBounds();
      standIn = bounds.tail(window.low()) < MINOR * window.slack() ? bound(bounds) : null;
    }
    if (standIn == null) {
      addAtoms.run();
    } else {
      pieces.add(standIn);
    }
    if (severity.density().mass() > 0) {
      int first = pieces.size();
      addDensity();
      continuous.addAll(pieces.subList(first, pieces.size()));
    }
  }

  private Chernoff atomBounds() {
    return severity.density().mass() == 0
        ? severity.bounds()
        : new Chernoff(
            severity.count(), severity.lost() + severity.density().mass(), severity.atoms());
  }

  private static Piece bound(Chernoff bounds) {
    return (payoff, x) ->
        new Estimate(0, payoff == Payoff.TAIL ? bounds.tail(x) : bounds.stopLoss(x));
  }

  private void addDensity() {
    Optional<ListedPeriods> one =
        ListedPeriods.withOne(
                severity.count(),
                severity.atoms(),
                severity.lost(),
                severity.density(),
                window.slack(),
                MOST_SHIFTS)
            .filter(piece -> piece.at(Payoff.TAIL, window.high()).error() < 4 * window.slack());
    one.ifPresent(pieces::add);
    Remainder rest =
        new Remainder(
            severity.count(),
            severity.lost(),
            severity.atoms(),
            severity.density(),
            one.isPresent() ? 2 : 1);
    addSeries(severity.bounds(), part -> new FilteredSeries(rest, severity.bounds(), part));
  }

  private void addAtoms(double blur, Effort effort) {
    ClaimCount count = severity.count();
    PointMasses atoms = severity.atoms();
    double lost = severity.lost() + severity.density().mass();
    // A list's rounding is absolute; a series can be tilted to keep a far tail's digits.
    Optional<SumList> all =
        SumList.of(count, atoms, lost, window.slack(), effort.listed)
            .filter(list -> list.error() < 8 * window.slack() || atoms.size() == 0);
    if (all.isPresent()) {
      pieces.add(ListedPeriods.of(all.get()));
      return;
    }
    Chernoff bounds = atomBounds();
    unit = Units.common(atoms.positions, atoms.top() / 0x1p24);
    double round =
        effort == Effort.QUICK || unit > 0
            ? 0
            : Units.dominant(
                atoms.toAtoms(),
                (bounds.highest(window.slack()) - bounds.lowest(window.slack())) / MOST_ROUND_SUMS);
    Remainder rest = listRound(round, lost).or(() -> listRound(0, lost)).orElseThrow();
    addSeries(bounds, part -> new BlurredSeries(rest, atoms, bounds, part, blur, effort.points));
  }

  /**
   * Lists the periods with at most one claim off the multiples of a unit, and returns the others.
   * So a round capital may tie with a sum of round claims. With a unit of 0, no amount is round.
   */
  private Optional<Remainder> listRound(double round, double lost) {
    PointMasses atoms = severity.atoms();
    PointMasses base =
        round == 0 ? PointMasses.NONE : atoms.where(i -> Units.holds(round, atoms.positions[i]));
    PointMasses extra =
        round == 0 ? atoms : atoms.where(i -> !Units.holds(round, atoms.positions[i]));
    ClaimCount count = severity.count();
    int most = 2 * MOST_ROUND_SUMS;
    double without = -lost - extra.mass();
    // With many claims off the lattice, the listed periods would not matter.
    if (round > 0 && Math.exp(count.logPgf(without)) * (1 + count.mean()) < window.slack()) {
      return Optional.empty();
    }
    Optional<SumList> none = SumList.of(count, base, lost + extra.mass(), window.slack(), most);
    Optional<ListedPeriods> one =
        ListedPeriods.withOne(count, base, lost, extra, window.slack(), most);
    if (none.isEmpty() || one.isEmpty() || (round > 0 && none.get().error() > 8 * window.slack())) {
      return Optional.empty();
    }
    pieces.add(ListedPeriods.of(none.get()));
    pieces.add(one.get());
    return Optional.of(new Remainder(count, lost, base, extra, 2));
  }

  /**
   * Adds a series for the part of the window that its periods reach, and Chernoff's bound beyond.
   */
  private void addSeries(Chernoff bounds, Function<Window, Piece> series) {
    double reach = bounds.highest(window.slack());
    Piece bound = bound(bounds);
    if (reach <= window.low() || window.high() <= 0) {
      pieces.add(bound);
      return;
    }
    // A series that is tilted towards amounts far beyond its periods would say nothing of those
    // that they do reach.
    double end = Math.min(window.high(), reach);
    Piece near = series.apply(new Window(window.low(), end, window.slack()));
    pieces.add(end == window.high() ? near : new Cut(near, end, bound));
  }

  /** One piece up to an amount, and another beyond. */
  private record Cut(Piece near, double end, Piece far) implements Piece {
    @Override
    public Estimate at(Payoff payoff, double x) {
      return (x > end ? far : near).at(payoff, x);
    }

    @Override
    public boolean sharpen(Payoff payoff, double x, double share) {
      return x <= end && near.sharpen(payoff, x, share);
    }

    @Override
    public int cost() {
      return near.cost();
    }
  }

  Window window() {
    return window;
  }

  /** The tail is flat between the nodes of a lattice, and a blur does least harm in the middle. */
  private double place(Piece piece, Payoff payoff, double x) {
    if (payoff == Payoff.STOP_LOSS || continuous.contains(piece)) {
      return x;
    }
    double tied = x * (1 + TIE);
    return unit > 0 && (piece instanceof Cut cut ? cut.near() : piece) instanceof BlurredSeries
        ? (Math.floor(tied / unit) + 0.5) * unit
        : tied;
  }

  Estimate at(Payoff payoff, double x) {
    double value = 0;
    double error = 0;
    for (Piece piece : pieces) {
      Estimate part = piece.at(payoff, place(piece, payoff, x));
      value += part.value();
      error += part.error();
    }
    return new Estimate(value, error);
  }

  /** Tries to cut the error near x to a share of what it is; false if no piece that matters can. */
  boolean sharpen(Payoff payoff, double x, double share) {
    double[] errors = new double[pieces.size()];
    Arrays.setAll(errors, i -> pieces.get(i).at(payoff, place(pieces.get(i), payoff, x)).error());
    double allowed = share * Matrices.sum(errors);
    boolean hasChanged = false;
    for (int i = 0; i < errors.length; i++) {
      Piece piece = pieces.get(i);
      if (errors[i] > allowed / 3 && piece.equals(standIn)) {
        pieces.set(i, (anyPayoff, anywhere) -> Estimate.exact(0));
        addAtoms.run();
        hasChanged = true;
      } else if (errors[i] > allowed / 3) {
        hasChanged |= piece.sharpen(payoff, place(piece, payoff, x), 0.8 * allowed / errors[i]);
      }
    }
    return hasChanged;
  }

  int cost() {
    int cost = 0;
    for (Piece piece : pieces) {
      cost += piece.cost();
    }
    return cost;
  }
}
