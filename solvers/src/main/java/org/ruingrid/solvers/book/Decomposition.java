package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Placement.OnClaims;
import org.ruingrid.solvers.contract.Placement.OnPeriod;
import org.ruingrid.solvers.contract.Structure;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * Writes an account as a {@link Loss}: sums of claims, of which each may have one layer with annual
 * terms, and piecewise linear functions of such sums. What cannot be written so is simulated.
 */
final class Decomposition {
  private final Problem problem;
  private final Sources sources;
  private final Structure structure;
  private final Prices prices;
  private final Tolerance tolerance;
  private final Loss lines;
  private final Bend total;

  /** How far the errors of computed prices can move a period's loss, and by what share of it. */
  private double priceError;

  private double priceShare;

  Decomposition(Problem problem, Prices prices, Tolerance tolerance) {
    Require.that(obstacle(problem).isEmpty(), "this loss has to be simulated");
    this.problem = problem;
    this.prices = prices;
    this.tolerance = tolerance;
    sources = problem.sources();
    structure = problem.structure();
    Account account = problem.account();
    Optional<OnPeriod> beside = structure.besideLines().filter(unused -> account != Account.GROSS);
    total =
        beside
            .map(stop -> Bend.linear(account.onClaims()).plus(1, account.effect(stop.cover(), 0)))
            .orElse(Bend.IDENTITY);
    lines = sumOfLines(beside.isPresent() && account == Account.CEDED ? Account.GROSS : account);
  }

  /** Why a problem has to be simulated; empty if it can be computed. The laws play no part. */
  static Optional<String> obstacle(Problem problem) {
    if (problem.copula().isPresent()) {
      return Optional.of("a copula");
    }
    if (problem.account() == Account.GROSS) {
      return Optional.empty();
    }
    Structure structure = problem.structure();
    if (!structure.placements().stream().allMatch(Decomposition::knows)) {
      return Optional.of("a kind of treaty that is not computed");
    }
    if (problem.lines().stream().anyMatch(line -> structure.annual(line).size() > 1)) {
      return Optional.of("several layers with annual terms");
    }
    List<Integer> shocked =
        problem.lines().stream().filter(line -> problem.sources().shockOn(line) > 0).toList();
    if (shocked.size() > 1
        && (shocked.stream().mapToInt(line -> structure.annual(line).size()).sum() > 1
            || shocked.stream().anyMatch(line -> structure.onPeriodOf(line).isPresent()))) {
      return Optional.of(
          "a common shock on several layers with annual terms, or on a line's own stop-loss");
    }
    // The account must be a function of the one sum that a stop-loss sees.
    for (OnPeriod stop : problem.onPeriods()) {
      List<Cover> earlier =
          stop.lines().stream()
              .flatMap(line -> structure.onClaims(line).stream())
              .map(OnClaims::cover)
              .toList();
      if (earlier.stream().anyMatch(problem.account()::needsPremiumOf)) {
        return Optional.of("a stop-loss beside paid reinstatements");
      }
      boolean isCededFunction =
          stop.isBesideLines()
              ? structure.placements().size() == 1
              : earlier.stream().allMatch(Cover.QuotaShare.class::isInstance);
      if (problem.account() == Account.CEDED && !isCededFunction) {
        return Optional.of("the ceded loss of a stop-loss beside other treaties");
      }
    }
    return Optional.empty();
  }

  /** A new kind of treaty is simulated until it is named here. */
  private static boolean knows(Placement placement) {
    Cover cover = placement.cover();
    return placement instanceof OnClaims
        ? cover instanceof Cover.QuotaShare || cover instanceof Cover.Layer
        : cover instanceof Cover.StopLoss;
  }

  /** The sum of the lines, before a stop-loss beside them. */
  Loss lines() {
    return lines;
  }

  /** What that stop-loss makes of it. */
  Bend total() {
    return total;
  }

  Loss loss() {
    return bent(lines, total);
  }

  double priceError() {
    return priceError;
  }

  double priceShare() {
    return priceShare;
  }

  private Loss bent(Loss whole, Bend bend) {
    return bend.equals(Bend.IDENTITY) ? whole : new BentLoss(whole, bend, tolerance);
  }

  /** Poisson lines share one count, unless a treaty on the sum of a line's claims is in the way. */
  private Loss sumOfLines(Account account) {
    List<Loss> parts = new ArrayList<>();
    List<Integer> pooled = new ArrayList<>();
    double rate = 0;
    for (int line : problem.lines()) {
      ClaimCount count = sources.lines().get(line).count();
      boolean isPlain =
          account == Account.GROSS
              || (structure.onPeriodOf(line).isEmpty()
                  && (structure.annual(line).isEmpty() || sources.shockOn(line) > 0));
      if (count.isPoisson() && count.mean() > 0 && isPlain) {
        pooled.add(line);
        rate += count.mean();
      } else {
        parts.add(alone(line, account));
      }
    }
    if (!pooled.isEmpty()) {
      parts.add(sum(sources.shocked(rate), pooled, account));
    }
    List<Loss> some = parts.stream().filter(part -> part.maximum() > 0).toList();
    return some.size() > 1 ? new IndependentSum(some) : some.isEmpty() ? parts.get(0) : some.get(0);
  }

  private Loss alone(int line, Account account) {
    Optional<OnPeriod> stop = structure.onPeriodOf(line).filter(unused -> account != Account.GROSS);
    ClaimCount count = sources.count(line);
    if (stop.isEmpty()) {
      return sum(count, List.of(line), account);
    }
    Bend effect = account.effect(stop.get().cover(), 0);
    // Recoveries follow from the gross sum, which only quota shares have cut.
    return account == Account.CEDED
        ? bent(
            sum(count, List.of(line), Account.GROSS),
            structure.perClaim(line, account).plus(1, effect.after(structure.kept().get(line))))
        : bent(sum(count, List.of(line), account), Bend.IDENTITY.plus(1, effect));
  }

  /** The sum of lines that share a count, of which at most one has a layer with annual terms. */
  private Loss sum(ClaimCount count, List<Integer> indices, Account account) {
    List<ClaimKind> plain = new ArrayList<>();
    AnnualLayer annual = null;
    for (int line : indices) {
      Law claim = sources.claim(line);
      double weight = indices.size() == 1 ? 1 : sources.count(line).mean() / count.mean();
      Optional<OnClaims> layer =
          structure.annual(line).stream()
              .filter(
                  each ->
                      account != Account.GROSS
                          && count.mean() > 0
                          && each.cover().share() > 0
                          && each.counted().exactlyAt(claim.maximum()) > 0)
              .findFirst();
      if (layer.isPresent()) {
        annual = annual(layer.get(), weight, account);
      } else {
        plain.add(new ClaimKind(line, weight, structure.perClaim(line, account, claim)));
      }
    }
    if (annual == null) {
      return new CompoundSum(count, plain);
    }
    boolean isLayerAlone =
        annual.outside().exactlyAt(annual.claim().maximum()) == 0
            && plain.stream().allMatch(kind -> kind.amount().maximum() == 0);
    return isLayerAlone
        ? bent(annual.sum(count), annual.yearly())
        : new LayeredSum(count, annual, plain, tolerance);
  }

  private AnnualLayer annual(OnClaims layer, double weight, Account account) {
    Bend perClaim = structure.perClaim(layer.line(), account);
    // What a unit of the layer's loss counts for before the layer pays.
    double attachment = layer.counted().lastAtMost(0);
    double before =
        Decimals.tidy(perClaim.slopeAfter(attachment) / layer.counted().slopeAfter(attachment));
    double premium = 0;
    if (account.needsPremiumOf(layer.cover())) {
      Estimate price = prices.premium(sources, layer, tolerance);
      premium = price.value();
      priceError += price.error() * layer.cover().additionalPremium().at(POSITIVE_INFINITY);
      priceShare = Math.max(priceShare, price.error() == 0 ? 0 : price.error() / premium);
    }
    Bend yearly = Bend.linear(before).plus(1, account.effect(layer.cover(), premium));
    return new AnnualLayer(
        layer.line(),
        weight,
        sources.claim(layer.line()),
        perClaim.plus(yearly.lastSlope() - before, layer.counted()),
        layer.counted(),
        yearly);
  }
}
