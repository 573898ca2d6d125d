package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Placement.OnClaims;
import org.ruingrid.solvers.contract.Placement.OnPeriod;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * The premiums and expected recoveries of treaties. It remembers the layers that it has priced; one
 * thread uses it.
 */
public final class Prices {
  private record Key(
      Law claim, ClaimCount count, Bend seen, Cover.Layer layer, Tolerance tolerance) {}

  private final Cache<Key, LayerLoss.Quote> quotes = new Cache<>(4096);

  private LayerLoss.Quote quote(Sources sources, OnClaims layer, Tolerance tolerance) {
    return quotes.computeIfAbsent(
        new Key(
            sources.claim(layer.line()),
            sources.count(layer.line()),
            layer.seen(),
            (Cover.Layer) layer.cover(),
            tolerance),
        key ->
            LayerLoss.quote(
                key.seen().of(key.claim()), key.count(), key.layer(), Loss.inner(tolerance)));
  }

  /** The premium of a layer. */
  Estimate premium(Sources sources, OnClaims layer, Tolerance tolerance) {
    return layer.cover().price() instanceof Price.Premium given
        ? Estimate.exact(given.amount())
        : quote(sources, layer, tolerance).premium();
  }

  /**
   * Returns the sum of what all treaties cost at the start of a period.
   *
   * @param premiums each line's own premium, from which commissions follow
   */
  public Estimate premiums(Book book, List<Double> premiums, Tolerance tolerance) {
    Problem problem = Problem.of(book, View.NET);
    Estimate sum = Estimate.exact(0);
    for (Placement placement : problem.structure().placements()) {
      sum = sum.plus(1, premium(problem, placement, premiums, tolerance));
    }
    return sum;
  }

  private Estimate premium(
      Problem problem, Placement placement, List<Double> premiums, Tolerance tolerance) {
    Price price = placement.cover().price();
    if (price instanceof Price.Premium given) {
      return Estimate.exact(given.amount());
    }
    if (placement instanceof OnPeriod stop) {
      return LayerLoss.loaded(
          (Price.Loading) price, recovery(problem, stop, tolerance), Estimate.exact(0));
    }
    OnClaims treaty = (OnClaims) placement;
    if (treaty.cover() instanceof Cover.Layer) {
      return premium(problem.sources(), treaty, tolerance);
    }
    Bend ceded = treaty.cover().recovery().after(treaty.counted());
    if (price instanceof Price.Commission commission) {
      return Estimate.exact(
          ceded.lastSlope() * (1 - commission.rate()) * premiums.get(treaty.line()));
    }
    Estimate perClaim = Estimate.exact(ceded.mean(problem.sources().claim(treaty.line())));
    return LayerLoss.loaded(
        (Price.Loading) price,
        perClaim.times(problem.sources().count(treaty.line()).mean()),
        Estimate.exact(0));
  }

  private Estimate recovery(Problem problem, OnPeriod stop, Tolerance tolerance) {
    Loss seen = new Decomposition(problem.seenBy(stop), this, tolerance).loss();
    Bend recovery = stop.cover().recovery();
    Tolerance precise = Loss.inner(tolerance);
    double enough = precise.relative() * Math.min(recovery.lastAtMost(0), seen.mean().value());
    return seen.expected(recovery, precise, enough).estimate();
  }

  /**
   * Returns the expected loss, which needs no simulation whatever the dependence; empty if a
   * stop-loss does.
   */
  public OptionalDouble expectedLoss(Book book, View view, Tolerance tolerance) {
    return mean(Problem.of(book, view), tolerance).stream()
        .mapToDouble(Estimate::value)
        .findFirst();
  }

  Optional<Estimate> mean(Problem problem, Tolerance tolerance) {
    if (!problem.onPeriods().isEmpty()) {
      return Optional.empty();
    }
    Account account = problem.account();
    Estimate sum = Estimate.exact(0);
    for (int line : problem.lines()) {
      Law claim = problem.sources().claim(line);
      for (OnClaims layer :
          account == Account.GROSS ? List.<OnClaims>of() : problem.structure().annual(line)) {
        boolean isUnlimited = layer.cover().recovery().after(layer.counted()).lastSlope() > 0;
        if (account != Account.CEDED && isUnlimited && claim.mean() == POSITIVE_INFINITY) {
          return Optional.empty();
        }
        LayerLoss.Quote quote = quote(problem.sources(), layer, tolerance);
        sum =
            sum.plus(account.onRecoveries(), quote.expectedRecovery())
                .plus(account.onAdditionalPremiums(), quote.expectedReinstatementPremium());
      }
      Law perClaim = problem.structure().perClaim(line, account, claim);
      sum = sum.plus(problem.sources().count(line).mean(), Loss.moment(perClaim.mean()));
    }
    return Optional.of(sum);
  }
}
