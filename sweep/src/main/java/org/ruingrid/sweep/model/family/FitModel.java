package org.ruingrid.sweep.model.family;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.fit.Fit;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.ClaimHistory;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The model {@code fit}. */
public final class FitModel {
  private static final Map<String, Type.Group> FITTED =
      Map.of(ClaimHistory.FITTED, new Type.Group(ClaimHistory.FITTED_FIELDS));
  private static final Field CLAIMS =
      Field.required(
          "claims",
          new Type.Variants("fitted-claims", "distribution", () -> FITTED),
          "a claims file, and the family to fit");

  private static final Output OBSERVATIONS =
      Output.of("observations", "the number of claims that were used");
  private static final Output AIC = Output.of("aic", "Akaike's criterion; the least is best");
  private static final Output BIC = Output.of("bic", "Schwarz's criterion");
  private static final Output DISTANCE =
      Output.of("kolmogorov_smirnov", "the largest distance between the distribution functions");
  private static final Output WEIGHTED =
      Output.of("anderson_darling", "a distance that weighs the tails");
  private static final Output PARAMETERS =
      Output.named(
          "NAME",
          "each of the family's keys, with its standard error NAME_se",
          values ->
              ClaimHistory.familyOf(values.group(CLAIMS)).keys().stream()
                  .flatMap(key -> Stream.of(key, key + "_se"))
                  .toList());

  public static final Model MODEL =
      new Model(
          "fit",
          "The law of a family that makes the claims of a file most likely.",
          List.of(CLAIMS),
          List.of(
              Output.of("log_likelihood", "at its maximum"),
              OBSERVATIONS,
              AIC,
              BIC,
              DISTANCE,
              WEIGHTED,
              PARAMETERS),
          List.of(),
          1e-7,
          16,
          """
          parameters:
            claims: {distribution: fitted, file: synthetic-claims.csv, column: Amount}
          grid:
            claims.family: [gamma, lognormal, loglogistic]
          """,
          FitModel::read);

  private FitModel() {}

  /** The fit of one cell's parameters. */
  public static Fit fitOf(Values values, Inputs inputs) {
    return new ClaimHistory(values.group(CLAIMS), inputs).fit();
  }

  private static Solver read(Values values, Inputs inputs) {
    ClaimHistory history = new ClaimHistory(values.group(CLAIMS), inputs);
    return cells -> {
      Fit fit = history.fit();
      double error = fit.logLikelihood().error();
      for (int i = 0; i < cells.size(); i++) {
        cells.answer(i, new Result(fit.logLikelihood(), Method.MAXIMUM_LIKELIHOOD));
        cells.put(i, OBSERVATIONS.name(), Estimate.exact(fit.observations().count()));
        cells.put(i, AIC.name(), new Estimate(fit.aic(), 2 * error));
        cells.put(i, BIC.name(), new Estimate(fit.bic(), 2 * error));
        cells.put(i, DISTANCE.name(), fit.kolmogorovSmirnov());
        cells.put(i, WEIGHTED.name(), fit.andersonDarling());
        for (Fit.Parameter parameter : fit.parameters()) {
          // So far from the maximum, the likelihood has fallen by its error.
          cells.put(
              i,
              parameter.key(),
              new Estimate(parameter.value(), parameter.standardError() * Math.sqrt(2 * error)));
          cells.put(i, parameter.key() + "_se", parameter.standardError());
        }
      }
    };
  }
}
