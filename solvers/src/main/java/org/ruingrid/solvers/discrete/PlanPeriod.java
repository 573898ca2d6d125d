package org.ruingrid.solvers.discrete;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/** The business of one period of a plan: its loss, and the premium that is left to pay for it. */
sealed interface PlanPeriod {
  /** Whether the income of the period always covers its loss. */
  boolean neverLoses();

  boolean isProfitable();

  /** The loss and the income, unless the length of the period is random. */
  Optional<BookRuin.Period> fixed();

  /** With {@code isOnMesh}, every claim will be a multiple of the step. */
  PeriodLoss onMeshes(boolean isOnMesh);

  /** An upper bound on ln E e^(-sX) of the net loss X, for a positive s. */
  double logLaplace(double s);

  /** See {@link Loss#ripple}. */
  DoubleUnaryOperator ripple(DoubleSupplier finest);

  static PlanPeriod of(BookRuin.Period period) {
    double premium = period.premium().value();
    return period
        .loss()
        .asClaims()
        .<PlanPeriod>map(
            claims ->
                new Claims(
                    new Portfolio(claims.amount(), claims.count().mean(), premium),
                    claims.count().equals(ClaimCount.binomial(1, 1))
                        ? Arrivals.ONE_CLAIM
                        : new Arrivals.Count(claims.count().mean(), claims.count().size())))
        .orElseGet(() -> new OfBook(period));
  }

  /** A plain sum of claims, or one claim after a wait. */
  record Claims(Portfolio portfolio, Arrivals arrivals) implements PlanPeriod {
    ClaimCount count() {
      return arrivals instanceof Arrivals.Count count ? count.claims() : ClaimCount.binomial(1, 1);
    }

    /** The length of the period, unless that is random. */
    OptionalDouble length() {
      Atoms waits =
          arrivals instanceof Arrivals.Renewal renewal
              ? renewal.waitingTime().atoms()
              : Atoms.single(1, 1);
      return waits.size() == 1 && waits.isComplete()
          ? OptionalDouble.of(waits.position(0))
          : OptionalDouble.empty();
    }

    @Override
    public boolean neverLoses() {
      double largest = portfolio.isClaimFree() ? 0 : count().largestSum(portfolio.claim());
      if (portfolio.premium() <= 0 || largest == 0) {
        return portfolio.premium() >= 0 && largest == 0;
      }
      double waitNeeded = largest / portfolio.premium() * (1 - 1e-13);
      return arrivals instanceof Arrivals.Renewal renewal
          ? waitNeeded < renewal.waitingTime().maximum()
              && renewal.waitingTime().survival(waitNeeded) > 1 - 1e-15
          : waitNeeded < 1;
    }

    @Override
    public boolean isProfitable() {
      return portfolio.isProfitable();
    }

    @Override
    public Optional<BookRuin.Period> fixed() {
      OptionalDouble length = length();
      return length.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new BookRuin.Period(
                  Loss.of(portfolio.claim(), count()),
                  Estimate.exact(Decimals.product(portfolio.premium(), length.getAsDouble()))));
    }

    @Override
    public PeriodLoss onMeshes(boolean isOnMesh) {
      if (!(arrivals instanceof Arrivals.Renewal renewal)) {
        return CompoundLoss.of(Loss.of(portfolio.claim(), count()), portfolio.premium(), isOnMesh);
      }
      Law wait = renewal.waitingTime();
      if (portfolio.premium() == 0) {
        return SingleLoss.of(portfolio.claim(), 0);
      }
      return SingleLoss.suits(portfolio.claim(), wait)
          ? new SingleLoss(portfolio.claim(), wait.atoms(), portfolio.premium())
          : new RenewalLoss(portfolio.claim(), wait, portfolio.premium());
    }

    @Override
    public double logLaplace(double s) {
      return arrivals.cumulant(portfolio, -s);
    }

    /**
     * The sum of single claims over an uncertain number of periods ripples as a Poisson sum does.
     */
    @Override
    public DoubleUnaryOperator ripple(DoubleSupplier finest) {
      ClaimCount count = arrivals instanceof Arrivals.Count ? count() : ClaimCount.poisson(1);
      Supplier<DoubleUnaryOperator> ripple =
          new Lazy<>(() -> Loss.of(portfolio.claim(), count).ripple(finest.getAsDouble()));
      return blur -> ripple.get().applyAsDouble(blur);
    }
  }

  /** Any other loss of a book. */
  record OfBook(BookRuin.Period period) implements PlanPeriod {
    private double premium() {
      return period.premium().value();
    }

    @Override
    public boolean neverLoses() {
      return premium() >= 0 && premium() >= period.loss().maximum() * (1 - 1e-13);
    }

    @Override
    public boolean isProfitable() {
      Estimate mean = period.loss().mean();
      return premium() - mean.value()
          > 1e-13 * Math.abs(premium()) + mean.error() + period.premium().error();
    }

    @Override
    public Optional<BookRuin.Period> fixed() {
      return Optional.of(period);
    }

    @Override
    public PeriodLoss onMeshes(boolean isOnMesh) {
      return CompoundLoss.of(period.loss(), premium(), false);
    }

    @Override
    public double logLaplace(double s) {
      return period.loss().logLaplace(s) + s * premium();
    }

    @Override
    public DoubleUnaryOperator ripple(DoubleSupplier finest) {
      return period.loss().ripple(finest.getAsDouble());
    }
  }
}
