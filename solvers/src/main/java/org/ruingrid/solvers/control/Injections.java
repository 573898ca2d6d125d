package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.numerics.Roots;

/**
 * The least expected discounted capital injections that keep a classical surplus from falling below
 * 0 (Eisenberg and Schmidli, 3.1). An infinite value means that they are unbounded.
 */
public final class Injections {
  private static final int CORE_CELLS = 64;
  private static final int MOST_NODES = 1 << 15;
  private static final long MOST_WORK = 800_000_000;

  /** The interest on the surplus, and the discount on the injections. */
  public record Rates(double interest, double discount) {
    public Rates {
      Require.nonNegative("interest", interest);
      Require.nonNegative("discount_rate", discount);
    }

    /** The capital whose interest pays a negative premium. */
    double safeCapital(double premium) {
      return premium >= 0 ? 0 : -premium / interest;
    }

    /**
     * The injections for a surplus with no risk: none until it has run down to 0, and then the
     * negative premium for ever.
     */
    double risklessValue(double premium, double capital) {
      if (capital >= safeCapital(premium)) {
        return 0;
      }
      double time =
          interest == 0 ? capital / -premium : -Math.log1p(interest * capital / premium) / interest;
      return -premium / discount * Math.exp(-discount * time);
    }
  }

  private Injections() {}

  /** The value when the business stays as it is. */
  public static List<Decision> fixed(
      Portfolio net, Rates rates, double[] capitals, Tolerance tolerance) {
    return optimal(net, Reinsurance.NONE, rates, capitals, tolerance);
  }

  /** The value when the retention may change at every moment. */
  public static List<Decision> optimal(
      Portfolio gross, Reinsurance offer, Rates rates, double[] capitals, Tolerance tolerance) {
    double reach =
        Arrays.stream(capitals)
            .map(capital -> Require.nonNegative("capital", capital))
            .max()
            .orElse(0);
    if (gross.isClaimFree()) {
      return Arrays.stream(capitals)
          .mapToObj(
              x ->
                  new Decision(
                      Estimate.closedForm(rates.risklessValue(gross.premium(), x)),
                      offer.treaty().fullRetention(),
                      0))
          .toList();
    }
    if (gross.claim().mean() == POSITIVE_INFINITY) {
      throw new NoAnswerException("the claims have an infinite mean, and so have the injections");
    }
    Portfolio fullyCeded = offer.net(gross, 0);
    if (fullyCeded.isClaimFree() && fullyCeded.premium() >= 0) {
      return Decision.everywhere(capitals, 0, 0);
    }
    checkBounded(gross, offer, rates);
    double safe =
        fullyCeded.isClaimFree() ? rates.safeCapital(fullyCeded.premium()) : POSITIVE_INFINITY;
    Controls controls = new Controls.Retentions(gross, offer);
    Scales scales = Scales.of(controls.samples(), 2 * (rates.interest() + rates.discount()));
    double hump =
        rates.interest() > 0 ? Math.max(0, -gross.expectedProfit()) / rates.interest() : 0;
    double end =
        Math.min(
            hump + scales.end(gross.claim(), reach),
            outOfMind(gross, rates, reach, hump + scales.core(reach)));
    CapitalMesh open =
        CapitalMesh.graded(
            scales.fine(),
            Math.min(hump + scales.core(reach), safe),
            CORE_CELLS,
            Math.min(end, safe));
    boolean isCutShort = safe > end;
    CapitalMesh mesh = isCutShort ? open : open.closingIn(safe);
    double resolution =
        offer.treaty() == Treaty.EXCESS_OF_LOSS ? 0.01 * gross.claim().mean() : POSITIVE_INFINITY;
    List<InjectionMesh> solved = new ArrayList<>();
    Convergence<InjectionMesh> result =
        Convergence.refine(
            capitals.length,
            tolerance,
            Math.max(0.2, Lattice.roughness(gross.claim())),
            level -> {
              if (level >= Richardson.MESHES
                  && (solved.get(level - 1).work() > MOST_WORK
                      || mesh.cells() << level > MOST_NODES)) {
                return Optional.empty();
              }
              DoubleUnaryOperator guess =
                  level == 0 ? x -> controls.none() : solved.get(level - 1)::action;
              InjectionMesh next =
                  new InjectionMesh(
                      controls, rates, mesh.nodes(level), guess, capitals, resolution, isCutShort);
              solved.add(offer.treaty() == Treaty.NONE ? next.value() : next.optimise(tolerance));
              return Optional.of(solved.get(level));
            });
    List<Decision> decisions = new ArrayList<>();
    for (int i = 0; i < capitals.length; i++) {
      Estimate value = result.values().get(i);
      decisions.add(
          capitals[i] >= safe
              ? new Decision(Estimate.exact(0), 0, 0)
              : new Decision(
                  new Estimate(Math.max(0, value.value()), value.error()),
                  result.finest().action(capitals[i]),
                  0));
    }
    return decisions;
  }

  /**
   * A capital that takes so long to reach that the discount leaves nothing of it. Gaining a
   * distance d at the income c discounts by e^(-Φd), where cΦ = δ + λ (1 - E e^(-ΦY)).
   */
  private static double outOfMind(Portfolio gross, Rates rates, double reach, double least) {
    double x = Math.max(reach, least);
    for (double logDiscount = 0; logDiscount < 25; x *= 1.5) {
      double income = gross.premium() + rates.interest() * x;
      if (rates.discount() == 0 || x > 1e15 * least) {
        return POSITIVE_INFINITY;
      }
      DoubleUnaryOperator equation =
          s ->
              income
                  - gross.claimRate() * gross.claim().tiltedLayer(-s, 0, 0, POSITIVE_INFINITY)
                  - rates.discount() / s;
      logDiscount +=
          x / 2 * Roots.ofIncreasing(equation, 1 / x, POSITIVE_INFINITY).orElse(POSITIVE_INFINITY);
    }
    return x;
  }

  private static void checkBounded(Portfolio gross, Reinsurance offer, Rates rates) {
    if (rates.discount() > 0) {
      return;
    }
    if (gross.premium() <= 0 || (rates.interest() == 0 && !gross.isProfitable())) {
      throw new NoAnswerException(
          "with no discount and no net profit, the injections are unbounded");
    }
    boolean canCap = offer.treaty() == Treaty.EXCESS_OF_LOSS && offer.defaultProbability() == 0;
    if (rates.interest() == 0 && !canCap && gross.claim().secondMoment() == POSITIVE_INFINITY) {
      throw new NoAnswerException(
          "the claims have an infinite second moment, so with no discount and no interest the"
              + " injections are unbounded");
    }
  }
}
