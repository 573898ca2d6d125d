package org.ruingrid.solvers.book;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Structure;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Largest;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.solvers.simulation.Statistic.Average;

/**
 * What one part of a simulation says of a period's loss. Every mean has a {@code Control} for the
 * largest claims, so that its error holds under a heavy tail too.
 */
public final class SimulatedLoss {
  private static final Statistic INFINITE = new Statistic.Known(Estimate.exact(POSITIVE_INFINITY));

  /**
   * The worst periods.
   *
   * @param allocation of the tail value, to each line and then to a treaty beside them; empty if
   *     that is infinite or was not asked for
   */
  public record Worst(
      Statistic valueAtRisk, Statistic tailValueAtRisk, List<Statistic> allocation) {}

  private final Simulator simulator;
  private final Problem problem;
  private final Tolerance tolerance;
  private final Supplier<Paths> paths;
  private final Supplier<List<Bend>> costs;
  private final Supplier<List<Control>> usual;
  private final Supplier<List<Control>> large;
  private final Supplier<Statistic> mean;
  private final Supplier<Squares> squares;

  SimulatedLoss(Simulator simulator, Problem problem, Draws draws, Tolerance tolerance) {
    this.simulator = simulator;
    this.problem = problem;
    this.tolerance = tolerance;
    paths = new Lazy<>(() -> simulator.paths(problem, draws, tolerance));
    costs = new Lazy<>(() -> costsUnder(problem.structure()));
    usual = new Lazy<>(() -> controls(costs.get(), 1));
    large = new Lazy<>(() -> needed(new ArrayList<>(usual.get())));
    mean = new Lazy<>(this::findMean);
    squares =
        new Lazy<>(() -> Squares.of(paths.get(), centre(), sum(large.get(), paths.get(), 2), 1));
  }

  static Method methodOf(Problem problem) {
    return problem.copula().isPresent() ? Method.REORDERED_SIMULATION : Method.SIMULATION;
  }

  public Method method() {
    return methodOf(problem);
  }

  private List<Bend> costsUnder(Structure structure) {
    List<Bend> each = new ArrayList<>();
    problem.lines().forEach(line -> each.add(structure.ofLoneClaim(line, problem.account())));
    return each;
  }

  /** A control for each line, on its claims that are rarer than so many a period. */
  private List<Control> controls(List<Bend> bends, double claims) {
    List<Control> controls = new ArrayList<>();
    for (SimulatedLine line : paths.get().lines()) {
      double from =
          line.exceededBy(Math.min(claims, SimulatedLine.LARGE_CLAIMS / paths.get().size()));
      controls.add(new Control(simulator, problem, line.index(), bends.get(controls.size()), from));
    }
    return controls;
  }

  private static List<Control> needed(List<Control> controls) {
    controls.removeIf(control -> !control.isFarReaching());
    return controls;
  }

  private static Terms sum(List<Control> controls, Paths paths, int power) {
    Terms sum = Terms.none(paths.size());
    for (Control control : controls) {
      sum = sum.plus(1, control.on(paths, power));
    }
    return sum;
  }

  private static double meanOf(List<Control> controls, int power) {
    double sum = 0;
    for (Control control : controls) {
      sum += control.mean(power);
    }
    return sum;
  }

  /** What one more large claim can add to a path, once the controls are taken off. */
  private double largeClaim() {
    double reach = 0;
    for (Placement placement : problem.structure().placements()) {
      reach += placement.cover().isAnnual() ? placement.cover().recovery().lastKnot() : 0;
    }
    double largest = 0;
    for (Control control : usual.get()) {
      Source source = problem.sources().lines().get(control.line());
      double claim =
          source.count().mean() == 0 ? 0 : Math.max(control.from(), source.claim().scale());
      largest = Math.max(largest, control.cost().at(claim) + Math.min(claim, reach));
    }
    return largest;
  }

  /** The size of a term that may be too rare to have been drawn. */
  private double unseen() {
    return Math.max(largeClaim(), squares.get().scale());
  }

  /** Computed, unless a stop-loss stands in the way. */
  public Statistic mean() {
    return mean.get();
  }

  private Statistic findMean() {
    if (problem.lacksMoment(1)) {
      return INFINITE;
    }
    Optional<Estimate> computed = simulator.prices().mean(problem, tolerance);
    if (computed.isPresent()) {
      return new Statistic.Known(computed.get());
    }
    List<Control> controls = large.get();
    Average rest =
        paths
            .get()
            .average(
                each -> Terms.excess(Largest.above(each.amounts(), 0), 0, sum(controls, each, 1)),
                largeClaim());
    return rest.rescaled(1, rest.mean() + meanOf(controls, 1));
  }

  /** An income less the mean. */
  public Statistic profit(Estimate income) {
    return mean() instanceof Average average
        ? average.rescaled(1, income.value() - average.mean())
        : new Statistic.Known(income.plus(-1, ((Statistic.Known) mean()).estimate()));
  }

  private double centre() {
    return mean() instanceof Average average
        ? average.mean()
        : ((Statistic.Known) mean()).estimate().value();
  }

  public Statistic deviation() {
    if (problem.lacksMoment(2)) {
      return INFINITE;
    }
    List<Control> controls = large.get();
    Squares own = squares.get();
    double variance =
        paths
            .get()
            .sectionedVariance(
                own.sum(),
                each ->
                    Squares.of(each, centre(), sum(controls, each, 2), Paths.SECTIONS).bySection());
    // Under a copula two lines' largest claims come together, and no control has their product.
    boolean isUnknown =
        problem.copula().isPresent()
            && controls.stream().filter(each -> each.isHeavierThan(4)).count() > 1;
    Average rest = own.average(isUnknown ? NaN : variance, unseen() * unseen());
    return new Statistic.Deviation(rest.rescaled(1, rest.mean() + meanOf(controls, 2)));
  }

  /** P(L > amount). An amount that is exceeded by rounding alone is not exceeded. */
  public Statistic tail(double amount) {
    return paths.get().above(tied(amount));
  }

  private static double tied(double amount) {
    return amount + 1e-12 * Math.abs(amount);
  }

  /** E max(L - amount, 0). */
  public Statistic stopLoss(double amount) {
    if (problem.lacksMoment(1)) {
      return INFINITE;
    }
    List<Control> controls = new ArrayList<>();
    double uncontrolled = 0;
    for (Control control : usual.get()) {
      // A claim counts only for what it adds beyond the amount by itself.
      double from = Math.max(control.from(), control.cost().lastAtMost(amount));
      if (from < POSITIVE_INFINITY && control.isFarReaching()) {
        controls.add(new Control(simulator, problem, control.line(), control.cost(), from));
        double rarest =
            paths
                .get()
                .lines()
                .get(problem.lines().indexOf(control.line()))
                .exceededBy(1.0 / paths.get().size());
        uncontrolled = Math.max(uncontrolled, Math.min(centre(), control.cost().at(rarest)));
      }
    }
    Average rest =
        paths
            .get()
            .average(
                each ->
                    Terms.excess(
                        Largest.above(each.amounts(), tied(amount)),
                        tied(amount),
                        sum(controls, each, 1)),
                Math.max(unseen(), uncontrolled));
    return rest.rescaled(1, rest.mean() + meanOf(controls, 1));
  }

  /**
   * The periods that are worse than all but a share of them.
   *
   * @param parts how many parts the whole simulation has
   */
  public Worst worst(double exceedance, int parts, boolean isAllocated) {
    Paths all = paths.get();
    Paths.Ranked ranked = all.rank(exceedance, parts, simulator.priceError(problem, tolerance));
    if (problem.lacksMoment(1)) {
      return new Worst(ranked.quantile(), INFINITE, List.of());
    }
    // The true quantile may be lower than the sample's, and then more paths add to the variance.
    double count = exceedance * all.size();
    double spread =
        (1 + 3 / Math.sqrt(parts)) * Math.sqrt(ranked.quantile().designEffect() * count);
    double low = ranked.quantile().window().reachedBy(count + spread + 1);
    List<Control> controls = needed(controls(costs.get(), exceedance / 2));
    Terms drawn = sum(controls, all, 1);
    Average excess =
        all.average(
            each ->
                each.size() == all.size()
                    ? Terms.excess(ranked.largest(), low, drawn)
                    : Terms.excess(Largest.above(each.amounts(), low), low, sum(controls, each, 1)),
            unseen());
    double correction = (meanOf(controls, 1) - drawn.sum() / all.size()) / exceedance;
    return new Worst(
        ranked.quantile(),
        new Statistic.TailMean(excess.rescaled(1 / exceedance, correction)),
        isAllocated ? allocate(ranked, low) : List.of());
  }

  /** Each part's mean over the worst periods, of which those that tie share what is left. */
  private List<Statistic> allocate(Paths.Ranked ranked, double low) {
    Paths all = paths.get();
    double exceedance = ranked.quantile().exceedance();
    double quantile = ranked.quantile().window().commonQuantile();
    double above = quantile * (1 + 0x1p-35);
    double tied = Math.nextDown(quantile * (1 - 0x1p-35));
    double worse = Terms.of(ranked.largest(), above, path -> 1).sum();
    double weight =
        Elementary.clamp(
            (exceedance * all.size() - worse)
                / Math.max(1, Terms.of(ranked.largest(), tied, path -> 1).sum() - worse),
            0,
            1);
    List<Bend> own =
        problem
            .structure()
            .besideLines()
            .map(stop -> costsUnder(problem.structure().before(stop)))
            .orElseGet(costs);
    List<Control> ofLines = controls(own, exceedance / 2);
    List<Statistic> allocation = new ArrayList<>();
    for (int part = 0; part < all.parts().size(); part++) {
      List<Control> controls = new ArrayList<>();
      for (int i = 0; i < ofLines.size(); i++) {
        Control line = ofLines.get(i);
        Bend total = costs.get().get(i);
        if (line.isFarReaching() && (part == i || part == ofLines.size())) {
          // Where a stop-loss holds the loss at its quantile, even the largest claims only tie.
          double factor = total.at(POSITIVE_INFINITY) > above || worse > 0 ? 1 : weight;
          Bend cost = part == i ? line.cost() : total.plus(-1, line.cost());
          controls.add(
              new Control(
                  simulator, problem, line.line(), Bend.ZERO.plus(factor, cost), line.from()));
        }
      }
      int index = part;
      // The error comes from how a part differs from what it usually is near the quantile.
      double nearest = Math.min(tied, Math.nextDown(low));
      double usual =
          Terms.of(
                      ranked.largest(),
                      nearest,
                      path -> all.amounts()[path] > above ? 0 : all.parts().get(index)[path])
                  .sum()
              / Math.max(1, Terms.of(ranked.largest(), nearest, path -> 1).sum() - worse);
      Average rest =
          all.average(
              each ->
                  Terms.of(
                          Largest.above(each.amounts(), tied),
                          tied,
                          path ->
                              (each.amounts()[path] > above ? 1 : weight)
                                  * (each.parts().get(index)[path] - usual))
                      .plus(-1, sum(controls, each, 1)),
              unseen() + Math.abs(usual));
      allocation.add(
          new Statistic.Allocated(
              rest.rescaled(
                  1 / exceedance, usual + (rest.mean() + meanOf(controls, 1)) / exceedance)));
    }
    return allocation;
  }
}
