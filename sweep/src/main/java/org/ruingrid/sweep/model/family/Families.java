package org.ruingrid.sweep.model.family;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.ModelList;

/** The list behind the catalogue. A new model is one solver and one line here. */
public final class Families implements ModelList {
  /** Entries are loaded when first used, so that a command pays only for its own model. */
  @Override
  public Map<String, Supplier<Model>> models() {
    Map<String, Supplier<Model>> models = new LinkedHashMap<>();
    models.put("discrete-ruin", () -> DiscreteModels.RUIN);
    models.put("discrete-capital", () -> DiscreteModels.CAPITAL);
    models.put("aggregate-loss", () -> AggregateModels.LOSS);
    models.put("aggregate-tail", () -> AggregateModels.TAIL);
    models.put("layer-price", () -> LayerPriceModel.MODEL);
    models.put("fit", () -> FitModel.MODEL);
    models.put("optimal-retention", () -> RetentionModel.MODEL);
    models.put("classical-ruin", () -> ClassicalModels.RUIN);
    models.put("classical-capital", () -> ClassicalModels.CAPITAL);
    models.put("dynamic-franchise", () -> ControlModels.FRANCHISE);
    models.put("dynamic-reinsurance", () -> ControlModels.REINSURANCE);
    models.put("dynamic-investment", () -> MarketModels.DYNAMIC);
    models.put("optimal-dividends", () -> ControlModels.DIVIDENDS);
    models.put("injections-diffusion", () -> InjectionModels.DIFFUSION);
    models.put("injections-classical", () -> InjectionModels.CLASSICAL);
    models.put("investment-bounds", () -> MarketModels.BOUNDS);
    models.put("investment-utility", () -> UtilityModel.MODEL);
    models.put("diffusion-investment", () -> MarketModels.DIFFUSION);
    models.put("investment-ruin", () -> SimulationModel.MODEL);
    return models;
  }
}
