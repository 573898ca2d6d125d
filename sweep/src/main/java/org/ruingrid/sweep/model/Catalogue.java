package org.ruingrid.sweep.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.sweep.model.family.AggregateModels;
import org.ruingrid.sweep.model.family.ClassicalModels;
import org.ruingrid.sweep.model.family.ControlModels;
import org.ruingrid.sweep.model.family.DiscreteModels;
import org.ruingrid.sweep.model.family.FitModel;
import org.ruingrid.sweep.model.family.InjectionModels;
import org.ruingrid.sweep.model.family.LayerPriceModel;
import org.ruingrid.sweep.model.family.MarketModels;
import org.ruingrid.sweep.model.family.RetentionModel;
import org.ruingrid.sweep.model.family.SimulationModel;
import org.ruingrid.sweep.model.family.UtilityModel;

/** Every model that a sweep can name. A new model is one solver and one line here. */
public final class Catalogue {
  /** Entries are loaded when first used, so that a command pays only for its own model. */
  private static final Map<String, Supplier<Model>> MODELS = new LinkedHashMap<>();

  static {
    MODELS.put("discrete-ruin", () -> DiscreteModels.RUIN);
    MODELS.put("discrete-capital", () -> DiscreteModels.CAPITAL);
    MODELS.put("aggregate-loss", () -> AggregateModels.LOSS);
    MODELS.put("aggregate-tail", () -> AggregateModels.TAIL);
    MODELS.put("layer-price", () -> LayerPriceModel.MODEL);
    MODELS.put("fit", () -> FitModel.MODEL);
    MODELS.put("optimal-retention", () -> RetentionModel.MODEL);
    MODELS.put("classical-ruin", () -> ClassicalModels.RUIN);
    MODELS.put("classical-capital", () -> ClassicalModels.CAPITAL);
    MODELS.put("dynamic-franchise", () -> ControlModels.FRANCHISE);
    MODELS.put("dynamic-reinsurance", () -> ControlModels.REINSURANCE);
    MODELS.put("dynamic-investment", () -> MarketModels.DYNAMIC);
    MODELS.put("optimal-dividends", () -> ControlModels.DIVIDENDS);
    MODELS.put("injections-diffusion", () -> InjectionModels.DIFFUSION);
    MODELS.put("injections-classical", () -> InjectionModels.CLASSICAL);
    MODELS.put("investment-bounds", () -> MarketModels.BOUNDS);
    MODELS.put("investment-utility", () -> UtilityModel.MODEL);
    MODELS.put("diffusion-investment", () -> MarketModels.DIFFUSION);
    MODELS.put("investment-ruin", () -> SimulationModel.MODEL);
  }

  private Catalogue() {}

  public static List<String> names() {
    return List.copyOf(MODELS.keySet());
  }

  public static Optional<Model> find(String name) {
    return Optional.ofNullable(MODELS.get(name)).map(Supplier::get);
  }

  public static List<Model> all() {
    return MODELS.values().stream().map(Supplier::get).toList();
  }
}
