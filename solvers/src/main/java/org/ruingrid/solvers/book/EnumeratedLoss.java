package org.ruingrid.solvers.book;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.book.Enumeration.Outcome;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;

/**
 * The figures of a loss whose outcomes are listed. Each is a sum of positive terms, so its error is
 * rounding, and the outcomes that were too unlikely to list.
 */
final class EnumeratedLoss {
  private static final double ROUNDING = 1e-12;

  /** Amounts that differ by less than this share are equal. */
  private static final double TIE = 1e-13;

  /** The largest amount first. */
  private final List<Outcome> outcomes;

  private final double missed;
  private final double reach;

  EnumeratedLoss(Enumeration all) {
    outcomes = all.outcomes().stream().sorted(comparingDouble(Outcome::amount).reversed()).toList();
    missed = all.missed();
    reach = all.reach();
  }

  Estimate solve(Ask ask) {
    if (ask instanceof Ask.Tail tail) {
      double amount = tail.exclusive() * (1 + TIE);
      return sum(each -> each.amount() > amount ? each.chance() : 0, 1);
    }
    if (ask instanceof Ask.Layer layer) {
      return mean(Bend.layer(layer.from(), layer.to()));
    }
    if (ask instanceof Ask.Variance variance) {
      return variance(variance.of());
    }
    Ask.Quantile quantile = (Ask.Quantile) ask;
    double least = Decimals.sum(quantile(quantile.exceedance()), -quantile.income());
    double most = Decimals.sum(quantile(quantile.exceedance() - missed), -quantile.income());
    return most <= 0
        ? Estimate.exact(0)
        : new Estimate(Math.max(0, least), most - least + TIE * (most + quantile.income()));
  }

  /** Adds a term for each outcome. No term is more than a bound times its chance. */
  private Estimate sum(ToDoubleFunction<Outcome> term, double bound) {
    return Estimate.relative(outcomes.stream().mapToDouble(term).sum(), ROUNDING)
        .widen(missed * bound);
  }

  private Estimate mean(Bend bend) {
    return sum(each -> each.chance() * bend.exactlyAt(each.amount()), bend.at(reach));
  }

  Estimate variance(Bend bend) {
    // Measured from the median, a loss that hardly varies loses no digits.
    double median = bend.exactlyAt(quantile(0.5));
    ToDoubleFunction<Outcome> offset = each -> Decimals.sum(bend.exactlyAt(each.amount()), -median);
    double shift =
        outcomes.stream().mapToDouble(each -> each.chance() * offset.applyAsDouble(each)).sum();
    return sum(
        each -> each.chance() * Math.pow(offset.applyAsDouble(each) - shift, 2),
        2 * Math.pow(bend.at(reach), 2));
  }

  /** A chance that misses the exceedance by rounding alone meets it. */
  private double quantile(double exceedance) {
    double beyond = 0;
    for (Outcome outcome : outcomes) {
      beyond += outcome.chance();
      if (beyond > exceedance * (1 + ROUNDING) + Math.min(2e-16, 1e-6 * exceedance)) {
        return exceedance > 0 ? outcome.amount() : Double.POSITIVE_INFINITY;
      }
    }
    return outcomes.get(outcomes.size() - 1).amount();
  }

  /**
   * A line's mean over the worst periods, ranked by what a bend makes of the loss. Those that tie
   * with the value at risk share what the worse ones leave.
   */
  Estimate allocation(int line, Bend total, double exceedance) {
    double valueAtRisk = total.exactlyAt(quantile(exceedance));
    ToDoubleFunction<Outcome> side =
        each -> {
          double excess = total.exactlyAt(each.amount()) - valueAtRisk;
          return Math.abs(excess) <= TIE * valueAtRisk ? 0 : excess;
        };
    double worse = sum(each -> side.applyAsDouble(each) > 0 ? each.chance() : 0, 1).value();
    double tied = sum(each -> side.applyAsDouble(each) == 0 ? each.chance() : 0, 1).value();
    double share = Math.max(0, exceedance - worse) / tied;
    return sum(
            each -> {
              double where = side.applyAsDouble(each);
              return where > 0 ? each.part(line) : where == 0 ? share * each.part(line) : 0;
            },
            2 * reach)
        .widen(10 * ROUNDING * exceedance * quantile(exceedance))
        .times(1 / exceedance);
  }
}
