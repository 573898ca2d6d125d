package org.ruingrid.solvers.ruin;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;

/**
 * A crude picture of a surplus: a Brownian motion plus single large claims. It only sizes meshes
 * and windows; no result rests on it.
 *
 * @param drift the expected gain per unit of time
 * @param variance its variance, with the far tail of the claims left out
 */
public record RoughWalk(Law claim, double claimRate, double drift, double variance) {
  /** Returns the claim, capped if a far tail would dominate its second moment. */
  public static Law bulk(Law claim) {
    double cap = 1e3 * claim.scale();
    return claim.secondMoment() <= 0.1 * cap * claim.scale() ? claim : claim.cappedAt(cap);
  }

  /** The classical surplus. */
  public static RoughWalk of(Portfolio portfolio, double extraVariance) {
    Law bulk = bulk(portfolio.claim());
    double drift =
        Double.isFinite(portfolio.expectedProfit())
            ? portfolio.expectedProfit()
            : portfolio.premium() - portfolio.claimRate() * bulk.mean();
    return new RoughWalk(
        portfolio.claim(),
        portfolio.claimRate(),
        drift,
        portfolio.claimRate() * bulk.secondMoment() + extraVariance);
  }

  public double probability(double capital, double horizon) {
    double atEnd = capital + drift * horizon;
    if (!(atEnd > 0)) {
      return 1;
    }
    double exponent =
        capital < drift * horizon
            ? 2 * drift * capital / variance
            : atEnd * atEnd / (2 * variance * horizon);
    double exposure =
        drift > 0 && horizon > 1
            ? claim.layer(capital, atEnd) / drift
            : horizon * claim.survival(atEnd);
    return Math.exp(-exponent) + 1 / (1 + 1 / (claimRate * exposure));
  }

  /** The capital that a question gives, or roughly the one that it asks for. */
  public double capitalOf(Question question) {
    return question instanceof Question.Capital asked
        ? capitalFor(asked.target(), asked.horizon())
        : ((Question.Probability) question).capital();
  }

  /** A sideways error of the curve that takes no more than a small share of the tolerance. */
  public double negligibleShift(List<Question> questions, Tolerance tolerance) {
    double least = POSITIVE_INFINITY;
    for (Question question : questions) {
      double horizon = question.horizon();
      double spread =
          Math.min(
              Math.sqrt(variance * horizon) / 4,
              drift > 0 ? variance / (2 * drift) : POSITIVE_INFINITY);
      least =
          Math.min(
              least,
              question instanceof Question.Capital
                  ? capitalOf(question) / 4
                  : Math.max(spread, claim.scale() / 4));
    }
    return 0.2 * tolerance.relative() * least;
  }

  /** Returns a positive capital whose crude probability of ruin is below the given one. */
  public double capitalFor(double probability, double horizon) {
    double high = Math.max(claim.scale(), 1e-150);
    while (high < 1e150 && probability(high, horizon) > probability) {
      high *= 2;
    }
    double low = high / 2;
    for (int i = 0; i < 3; i++) {
      double middle = (low + high) / 2;
      if (probability(middle, horizon) > probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
