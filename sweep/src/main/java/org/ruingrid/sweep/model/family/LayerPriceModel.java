package org.ruingrid.sweep.model.family;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.LayerLoss;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Periods;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Values;

/** The model {@code layer-price}. */
public final class LayerPriceModel {
  private static final Output RECOVERY = Output.of("expected_recovery", "of the placed share");
  private static final Output DEVIATION = Output.of("standard_deviation", "of the recovery");
  private static final Output REINSTATEMENT =
      Output.of("expected_reinstatement_premium", "on top of the premium");
  private static final Output RATE = Output.of("rate_on_line", "the premium over the placed limit");
  private static final Output ATTACHMENT =
      Output.of("attachment_probability", "the chance of any recovery");
  private static final Output EXHAUSTION =
      Output.of(
          "exhaustion_probability",
          "the chance that the aggregate limit is paid; empty without one");

  public static final Model MODEL =
      new Model(
          "layer-price",
          "The premium of a layer or a stop-loss, with its annual terms.",
          List.of(
              Business.CLAIMS,
              Business.POLICY,
              Periods.CLAIM_COUNT,
              Treaties.FIXED,
              Treaties.PROGRAMME),
          List.of(
              Output.of("premium", "paid at the start, for the placed share"),
              RECOVERY,
              DEVIATION,
              REINSTATEMENT,
              RATE,
              ATTACHMENT,
              EXHAUSTION),
          List.of(),
          1e-5,
          4096,
          """
          parameters:
            claims: {distribution: pareto, shape: 1.8, scale: 12}
            claim_count: {distribution: poisson, mean: 60}
            reinsurance: {treaty: excess-of-loss, limit: 100, loading: 0.3}
          grid:
            reinsurance.retention: [50, 100, 200]
            reinsurance.reinstatements: [0, 1, 2]
          """,
          LayerPriceModel::read);

  /** The layers of the last cells, whose losses serve any annual terms and prices. */
  private static final class Layers {
    private record Place(Law claim, ClaimCount count, double retention, double limit) {}

    private final Cache<Place, LayerLoss> known = new Cache<>(256);

    LayerLoss at(Law claim, ClaimCount count, Cover.Layer layer) {
      return known.computeIfAbsent(
          new Place(claim, count, layer.retention(), layer.limit()),
          place -> new LayerLoss(claim, count, layer.retention(), layer.limit()));
    }
  }

  private LayerPriceModel() {}

  /** A stop-loss is a layer that takes every claim whole, under annual terms. */
  private static Cover.Layer asLayer(Cover cover) {
    if (!(cover instanceof Cover.StopLoss stop)) {
      return (Cover.Layer) cover;
    }
    return stop.retention() == POSITIVE_INFINITY
        ? new Cover.Layer(POSITIVE_INFINITY, stop.limit(), stop.price())
        : new Cover.Layer(
            0,
            POSITIVE_INFINITY,
            new AnnualTerms(stop.retention(), stop.limit(), List.of()),
            stop.share(),
            stop.price());
  }

  private static Solver read(Values values, Inputs inputs) {
    Supplier<Law> payments = Business.payments(values, inputs);
    Supplier<ClaimCount> count = Periods.count(values, inputs);
    Cover cover = Treaties.readOne(values, inputs);
    Cover.Layer layer = asLayer(cover);
    double placed =
        layer.share() * (cover instanceof Cover.StopLoss stop ? stop.limit() : layer.limit());
    return cells -> {
      Tolerance tolerance = cells.tolerance();
      LayerLoss loss =
          inputs.workspace(Layers.class, Layers::new).at(payments.get(), count.get(), layer);
      LayerLoss.Quote quote = loss.quote(layer, tolerance);
      Estimate whole =
          layer.share() == 0 ? Estimate.exact(0) : loss.deviation(layer.terms(), tolerance);
      for (int i = 0; i < cells.size(); i++) {
        cells.answer(i, quote.price());
        cells.put(i, RECOVERY.name(), quote.expectedRecovery(), tolerance);
        cells.put(i, DEVIATION.name(), whole.times(layer.share()), tolerance);
        cells.put(i, REINSTATEMENT.name(), quote.expectedReinstatementPremium(), tolerance);
        cells.put(
            i,
            RATE.name(),
            new Estimate(quote.premium().value() / placed, quote.premium().error() / placed));
        cells.put(i, ATTACHMENT.name(), loss.attachment(layer.terms(), tolerance), tolerance);
        if (layer.terms().limit() < POSITIVE_INFINITY) {
          cells.put(i, EXHAUSTION.name(), loss.exhaustion(layer.terms(), tolerance), tolerance);
        }
      }
    };
  }
}
