package org.ruingrid.solvers.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

class LayerLossTest {
  private static final Tolerance USUAL = new Tolerance(1e-5);
  private static final Tolerance FINE = new Tolerance(1e-7);

  /** Layers near 0, where these laws are not analytic, and wide ones beside the claims. */
  @ParameterizedTest
  @CsvSource({
    "lognormal, 1.93, 2.2, 0, 34.8",
    "lognormal, 1.65, 5.56, 2.213, 33.54",
    "lognormal, 0.13, 35.3, 2.39, 26.34",
    "pareto, 2.4, 60, 0, 280",
    "pareto, 1.65, 44, 37, 317.9",
    "pareto, 1.8, 60, 100, 20"
  })
  void theRecursionAgreesWithInvertingTheTransform(
      String family, double shape, double claims, double retention, double limit) {
    Law claim = family.equals("pareto") ? Laws.pareto(shape, 12) : Laws.lognormal(2.5, shape);
    ClaimCount count = ClaimCount.poisson(claims);
    LayerLoss layer = new LayerLoss(claim, count, retention, limit);
    Loss sum = Loss.of(claim.excessOver(retention).cappedAt(limit), count);

    for (int times = 1; times <= 3; times++) {
      double reach = times * limit;
      AnnualTerms terms = new AnnualTerms(limit, reach, List.of());
      assertAgree(
          layer.quote(new Cover.Layer(retention, limit, terms, 1, Price.FAIR), USUAL).premium(),
          sum.layer(limit, limit + reach, FINE));
      assertAgree(
          layer.attachment(new AnnualTerms(reach, limit, List.of()), USUAL),
          sum.tails(new double[] {reach}, FINE).get(0));
    }
  }

  private static void assertAgree(Estimate found, Estimate other) {
    assertThat(USUAL.isMetBy(found)).as("%s", found).isTrue();
    assertThat(found.value()).isCloseTo(other.value(), within(found.error() + other.error()));
  }
}
