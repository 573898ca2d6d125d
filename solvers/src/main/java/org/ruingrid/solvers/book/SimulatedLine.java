package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Placement.OnClaims;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Matrices;

/** One line in the periods of one draw, under its own treaties. */
final class SimulatedLine {
  /** So many claims of a draw are large enough for a {@link Control}. */
  static final double LARGE_CLAIMS = 64;

  /** The arrays that neighbouring programmes reuse. */
  static final class Workspace {
    private double[] scratch = {};

    /** The last sum of a gross loss and all layers but the top one, and what it is made of. */
    private double[] lower = {};

    private List<Object> lowerTerms = List.of();

    double[] scratch(int size) {
      scratch = scratch.length == size ? scratch : new double[size];
      return scratch;
    }
  }

  /** The sums that a treaty counts, whatever its annual terms. */
  private record Counted(Years.Key years, Bend counted) {}

  /** What it adds to an account. */
  private record Effect(Bend counted, Bend ofSum) {}

  private record Effects(Years.Key years, Effect effect) {}

  private record Reaching(Years.Key years, double threshold) {}

  private record Exceeded(Law claim, double chance) {}

  private final Simulator simulator;
  private final Workspace workspace;
  private final Problem problem;
  private final int index;
  private final Tolerance tolerance;
  private final List<OnClaims> treaties;
  private final Years.Key key;
  private final Years years;

  SimulatedLine(
      Simulator simulator,
      Workspace workspace,
      Problem problem,
      int index,
      Draws draws,
      Tolerance tolerance) {
    Require.that(
        problem.structure().defaultProbabilities().get(index) == 0,
        "default_probability is not offered in a simulation");
    this.simulator = simulator;
    this.workspace = workspace;
    this.problem = problem;
    this.index = index;
    this.tolerance = tolerance;
    treaties = problem.structure().onClaims(index);
    Source source = problem.sources().lines().get(index);
    key =
        new Years.Key(
            source.claim(), source.count(), problem.sources().shockOn(index), draws, index);
    double threshold = exceededBy(LARGE_CLAIMS / draws.paths());
    for (OnClaims treaty : treaties) {
      threshold =
          isProportional(treaty) ? threshold : Math.min(threshold, treaty.counted().lastAtMost(0));
    }
    years = simulator.years(key, threshold);
  }

  private static boolean isProportional(OnClaims treaty) {
    return treaty.counted().segments() == 1 && !treaty.cover().isAnnual();
  }

  int index() {
    return index;
  }

  /** The amount that so many claims of a period exceed, on average. */
  double exceededBy(double claims) {
    double chance = Math.min(1, claims / key.count().mean());
    return simulator.recall(
        new Exceeded(key.claim(), chance),
        Double.class,
        () -> Laws.exceededWith(key.claim(), chance),
        unused -> 32);
  }

  /** The periods, with few claims listed but those above a threshold. */
  Years reaching(double threshold) {
    return threshold <= 1.5 * years.threshold()
        ? years
        : simulator.recall(
            new Reaching(key, threshold), Years.class, () -> years.above(threshold), Years::listed);
  }

  /** Returns an account of each period, in the given array or in one that must not be changed. */
  double[] sum(Account account, double[] into) {
    if (account == Account.GROSS) {
      return years.gross();
    }
    Optional<Placement.OnPeriod> stop = problem.structure().onPeriodOf(index);
    double[] retained =
        stop.isPresent() ? onClaims(Account.RETAINED, new double[into.length]) : into;
    onClaims(account, into);
    if (stop.isPresent()) {
      Bend effect = account.effect(stop.get().cover(), 0);
      Arrays.setAll(into, i -> into[i] + effect.atSum(retained[i]));
    }
    if (problem.structure().ofLoneClaim(index, Account.RETAINED).slope(0) == 0) {
      // Where the treaties pay all of a period's claims, what they leave is rounding.
      Arrays.setAll(into, i -> into[i] < 1e-12 * years.gross()[i] ? 0 : into[i]);
    }
    return into;
  }

  private double[] onClaims(Account account, double[] into) {
    double onGross = account.onClaims();
    List<Effect> effects = new ArrayList<>();
    for (OnClaims treaty : treaties) {
      Cover cover = treaty.cover();
      double premium =
          account.needsPremiumOf(cover)
              ? simulator.prices().premium(problem.sources(), treaty, tolerance).value()
              : 0;
      Bend effect = account.effect(cover, premium);
      if (isProportional(treaty)) {
        onGross = Decimals.sum(onGross, effect.slope(0) * treaty.counted().slope(0));
      } else {
        effects.add(new Effect(treaty.counted(), effect));
      }
    }
    List<Effect> below = effects.subList(0, Math.max(0, effects.size() - 1));
    List<Object> terms = List.of(key, onGross, below);
    if (!terms.equals(workspace.lowerTerms)) {
      workspace.lowerTerms = List.of();
      workspace.lower =
          workspace.lower.length == into.length ? workspace.lower : new double[into.length];
      Arrays.fill(workspace.lower, 0);
      Matrices.addScaled(workspace.lower, onGross, years.gross());
      below.forEach(effect -> Matrices.addScaled(workspace.lower, 1, of(effect)));
      workspace.lowerTerms = terms;
    }
    return add(
        workspace.lower,
        effects.isEmpty() ? new double[into.length] : of(effects.get(below.size())),
        into);
  }

  private static double[] add(double[] one, double[] other, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = one[i] + other[i];
    }
    return into;
  }

  private double[] of(Effect effect) {
    return remember(
        new Effects(key, effect),
        () -> {
          Bend counted = effect.counted();
          double[] sums =
              remember(
                      new Counted(key, counted),
                      () -> reaching(counted.lastAtMost(0)).sums(counted))
                  .clone();
          for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i] == 0 ? 0 : effect.ofSum().atSum(sums[i]);
          }
          return sums;
        });
  }

  private double[] remember(Object name, Supplier<double[]> source) {
    return simulator.recall(name, double[].class, source, sums -> sums.length);
  }
}
