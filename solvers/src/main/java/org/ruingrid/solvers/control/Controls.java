package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Minimum;
import org.ruingrid.solvers.numerics.Roots;

/** The actions among which the insurer chooses at every moment, each a number. */
sealed interface Controls {
  /** How closely a search places the best action, as a share of it. */
  double PRECISION = 2e-4;

  Portfolio gross();

  /** The action that changes nothing. */
  double none();

  double premium(double action);

  KeptClaim claim(double action);

  /**
   * The action at a neighbouring capital, {@code ratio} times this one. A cap is often the capital
   * itself, so it moves along.
   */
  default double moved(double action, double ratio) {
    return action;
  }

  /** Tries the actions that may be best at a capital. */
  void search(Minimum best, double capital);

  /** The business under some actions held fixed, from which the mesh is sized. */
  List<Portfolio> samples();

  /** The same choices, with some more income. */
  record Subsidised(Controls plain, double income) implements Controls {
    @Override
    public Portfolio gross() {
      return plain.gross();
    }

    @Override
    public double none() {
      return plain.none();
    }

    @Override
    public double premium(double action) {
      return plain.premium(action) + income;
    }

    @Override
    public KeptClaim claim(double action) {
      return plain.claim(action);
    }

    @Override
    public double moved(double action, double ratio) {
      return plain.moved(action, ratio);
    }

    @Override
    public void search(Minimum best, double capital) {
      plain.search(best, capital);
    }

    @Override
    public List<Portfolio> samples() {
      return plain.samples().stream()
          .map(fixed -> new Portfolio(fixed.claim(), fixed.claimRate(), fixed.premium() + income))
          .toList();
    }
  }

  /** A retention; with {@link Treaty#NONE} there is nothing to choose. */
  final class Retentions implements Controls {
    private static final double[] SHARES = {0, 0.06, 0.15, 0.3, 0.45, 0.6, 0.8, 1};
    private static final double CAP_RATIO = 1.3;
    private static final int MOST_CAPS = 24;

    private final Portfolio gross;
    private final Reinsurance offer;
    private final StopLossTable table;
    private final double[] atoms;

    Retentions(Portfolio gross, Reinsurance offer) {
      this.gross = gross;
      this.offer = offer;
      table = new StopLossTable(gross.claim());
      atoms = Lattice.heavyPositions(gross.claim().atoms());
    }

    @Override
    public Portfolio gross() {
      return gross;
    }

    @Override
    public double none() {
      return offer.treaty().fullRetention();
    }

    @Override
    public double premium(double retention) {
      if (retention == none()) {
        return gross.premium();
      }
      double ceded =
          offer.treaty() == Treaty.PROPORTIONAL
              ? (1 - retention) * table.at(0)
              : table.at(retention);
      return gross.premium() - (1 + offer.loading()) * gross.claimRate() * ceded;
    }

    @Override
    public KeptClaim claim(double retention) {
      boolean isCap = offer.treaty() == Treaty.EXCESS_OF_LOSS;
      return new KeptClaim(
          gross.claim(),
          table,
          isCap ? 1 : retention,
          0,
          isCap ? retention : POSITIVE_INFINITY,
          offer.defaultProbability());
    }

    @Override
    public double moved(double retention, double ratio) {
      return offer.treaty() == Treaty.EXCESS_OF_LOSS && retention != none()
          ? retention * ratio
          : retention;
    }

    @Override
    public void search(Minimum best, double capital) {
      best.consider(none());
      if (offer.treaty() == Treaty.PROPORTIONAL) {
        best.scan(atoms.length == 0 ? SHARES : sharesAround(capital), PRECISION);
      } else if (offer.treaty() == Treaty.EXCESS_OF_LOSS) {
        // A cap above the capital costs premium and saves no ruin, so the search ends at the
        // capital.
        best.scan(caps(Math.min(capital, gross.claim().maximum() * (1 - 1e-6))), PRECISION);
      }
    }

    /**
     * The cost jumps at each share at which an atom starts to ruin, so both sides of it are
     * candidates.
     */
    private double[] sharesAround(double capital) {
      DoubleStream edges =
          Arrays.stream(atoms)
              .flatMap(atom -> DoubleStream.of(capital / atom, capital / atom * (1 + 1e-9)))
              .filter(share -> share < 1);
      return DoubleStream.concat(Arrays.stream(SHARES), edges).sorted().distinct().toArray();
    }

    /** 0, and a geometric series up to {@code top}. */
    private double[] caps(double top) {
      double range = Math.log(Math.max(16, 32 * top / gross.claim().scale()));
      int count = top == 0 ? 0 : (int) Math.min(MOST_CAPS, range / Math.log(CAP_RATIO));
      double[] caps = new double[count + 1];
      for (int i = 1; i <= count; i++) {
        caps[i] = top * Math.exp(-range * (count - i) / count);
      }
      return caps;
    }

    @Override
    public List<Portfolio> samples() {
      double top = offer.treaty() == Treaty.PROPORTIONAL ? 1 : 64 * gross.claim().scale();
      DoubleStream retentions =
          offer.treaty() == Treaty.NONE
              ? DoubleStream.empty()
              : DoubleStream.iterate(
                  top,
                  b -> b > 1e-2 * Math.min(top, top == 1 ? 1 : gross.claim().scale()),
                  b -> b / Math.sqrt(2));
      return Stream.concat(
              Stream.of(gross), retentions.mapToObj(retention -> offer.net(gross, retention)))
          .toList();
    }
  }

  /** A franchise up to a maximum. The premium keeps its loading on what is left to pay. */
  final class Franchises implements Controls {
    private static final int SCAN = 12;

    private final Portfolio gross;
    private final StopLossTable table;
    private final double[] candidates;
    private final double highest;

    Franchises(Portfolio gross, double maximum) {
      this.gross = gross;
      table = new StopLossTable(gross.claim());
      double top = Math.min(maximum, gross.claim().maximum() * (1 - 1e-6));
      // A franchise that no claim in a trillion exceeds leaves no business to speak of.
      highest =
          gross.claim().survival(top) > 1e-12
              ? top
              : Roots.between(d -> gross.claim().survival(d) - 1e-12, 0, top);
      candidates =
          DoubleStream.concat(
                  IntStream.rangeClosed(0, SCAN).mapToDouble(i -> highest * i / SCAN),
                  Arrays.stream(Lattice.kinks(gross.claim())).filter(d -> d < highest))
              .sorted()
              .distinct()
              .toArray();
    }

    @Override
    public Portfolio gross() {
      return gross;
    }

    @Override
    public double none() {
      return 0;
    }

    @Override
    public double premium(double franchise) {
      return gross.premium() * claim(franchise).stopLoss(0) / table.at(0);
    }

    @Override
    public KeptClaim claim(double franchise) {
      return new KeptClaim(gross.claim(), table, 1, franchise, POSITIVE_INFINITY, 0);
    }

    @Override
    public void search(Minimum best, double capital) {
      best.consider(0);
      best.scan(candidates, PRECISION);
      if (capital < highest) {
        best.consider(capital);
      }
    }

    @Override
    public List<Portfolio> samples() {
      return List.of(gross);
    }
  }
}
