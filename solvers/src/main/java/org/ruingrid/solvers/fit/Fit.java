package org.ruingrid.solvers.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/**
 * A law fitted by maximum likelihood. Under a threshold, the likelihood and the law are conditional
 * on exceeding it.
 */
public final class Fit {
  /** A fitted parameter, with its standard error from the observed information. */
  public record Parameter(String key, double value, double standardError) {}

  private final Observations data;
  private final Estimate logLikelihood;
  private final List<Parameter> parameters = new ArrayList<>();
  private final int freedom;
  private final Law whole;

  private Fit(Likelihood likelihood, Summit summit) {
    data = likelihood.data;
    logLikelihood = summit.height();
    Family family = likelihood.family;
    double[] values = family.parameters(summit.point());
    for (int i = 0; i < values.length; i++) {
      parameters.add(
          new Parameter(
              family.keys().get(i),
              values[i],
              Math.sqrt(summit.covariance().getEntry(i, i))
                  * (family.isSigned(i) ? 1 : values[i])));
    }
    freedom = values.length + (likelihood.min == data.threshold().orElse(0) ? 0 : 1);
    try {
      whole = family.law(values, likelihood.min);
    } catch (IllegalArgumentException outside) {
      throw new NoAnswerException(
          String.format(
              Locale.ROOT,
              "the %s likelihood has no maximum inside its range: it peaks beyond, at %s; try"
                  + " another family or threshold",
              family.word(),
              parameters.stream()
                  .filter(each -> each.value() != 0)
                  .map(each -> String.format(Locale.ROOT, "%s %.4g", each.key(), each.value()))
                  .collect(Collectors.joining(" and "))));
    }
  }

  /** Fits, or throws {@link NoAnswerException} with the reason why there is no maximum. */
  public static Fit of(Family family, Observations data) {
    int needed = family.keys().size() + 1;
    long distinct =
        IntStream.range(0, data.amounts().length)
            .filter(i -> !data.censored().get(i))
            .mapToDouble(i -> data.amounts()[i])
            .distinct()
            .limit(needed)
            .count();
    if (distinct < needed) {
      throw new NoAnswerException(
          "too little data: a "
              + family.word()
              + " law needs "
              + needed
              + " different amounts"
              + (data.threshold().isPresent() ? " above the threshold" : "")
              + ", and there "
              + (distinct == 1 ? "is " : "are ")
              + distinct);
    }
    if (!family.hasDensityAtZero()
        && Arrays.stream(data.amounts()).anyMatch(amount -> amount == 0)) {
      throw new NoAnswerException(
          "a "
              + family.word()
              + " law has no likelihood for amounts of 0; a threshold of 0 leaves them out");
    }
    Likelihood likelihood = new Likelihood(family, data);
    double[] point = Summit.approach(likelihood);
    return new Fit(
        likelihood, Summit.of(likelihood, point).orElseThrow(() -> noMaximum(likelihood, point)));
  }

  private static NoAnswerException noMaximum(Likelihood likelihood, double[] reached) {
    return new NoAnswerException(
        "the "
            + likelihood.family.word()
            + " likelihood has no maximum inside its range: it keeps rising as "
            + (likelihood.atSharpEdge() > likelihood.at(reached)
                ? "shape2 grows"
                : runaway(likelihood, reached))
            + "; try another family or threshold");
  }

  /** The parameter that the search has moved most, and which way. */
  private static String runaway(Likelihood likelihood, double[] reached) {
    double[] start = likelihood.starts().get(0);
    int runaway =
        IntStream.range(0, start.length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i ->
                        Math.abs(reached[i] - start[i]) * (likelihood.family.isSigned(i) ? 10 : 1)))
            .orElseThrow();
    return likelihood.family.keys().get(runaway)
        + (reached[runaway] > start[runaway] ? " grows" : " falls");
  }

  public Observations observations() {
    return data;
  }

  public Estimate logLikelihood() {
    return logLikelihood;
  }

  public List<Parameter> parameters() {
    return List.copyOf(parameters);
  }

  /** The law of the claims above the threshold. A policy limit does not cap it. */
  public Law law() {
    return Laws.between(whole, data.threshold().orElse(-1), Double.POSITIVE_INFINITY);
  }

  public double aic() {
    return 2 * (freedom - logLikelihood.value());
  }

  public double bic() {
    return freedom * Math.log(data.count()) - 2 * logLikelihood.value();
  }

  private double logTail(double amount) {
    return Math.min(
        0, Laws.logSurvival(whole, amount) - Laws.logSurvival(whole, data.threshold().orElse(0)));
  }

  /** The largest distance between the two distribution functions. */
  public Figure kolmogorovSmirnov() {
    return unlessCensored(
        atoms ->
            IntStream.range(0, atoms.size())
                .mapToDouble(
                    i -> {
                      double tail = Math.exp(logTail(atoms.position(i)));
                      return Math.max(
                          atoms.massFrom(i) / atoms.totalMass() - tail,
                          tail - atoms.massFrom(i + 1) / atoms.totalMass());
                    })
                .max()
                .orElseThrow());
  }

  /** Anderson and Darling's A², which weighs the tails. */
  public Figure andersonDarling() {
    return unlessCensored(
        atoms -> {
          double all = atoms.totalMass();
          return -all
              - IntStream.range(0, atoms.size())
                      .mapToDouble(
                          i -> {
                            double logTail = logTail(atoms.position(i));
                            double above = atoms.massFrom(i) + atoms.massFrom(i + 1);
                            return atoms.mass(i)
                                * ((2 * all - above) * Math.log(-Math.expm1(logTail))
                                    + above * logTail);
                          })
                      .reduce(0, Double::sum)
                  / all;
        });
  }

  private Figure unlessCensored(ToDoubleFunction<Atoms> statistic) {
    return data.censored().isEmpty()
        ? Figure.of(statistic.applyAsDouble(data.sorted()))
        : Figure.absent("some amounts are censored");
  }
}
