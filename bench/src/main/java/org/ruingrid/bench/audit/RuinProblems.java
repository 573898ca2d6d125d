package org.ruingrid.bench.audit;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Asks the discrete models about a book. */
final class RuinProblems {
  private static final double COST_OF_CAPITAL = 0.06;

  private final Book book;
  private final List<Price> incomes;
  private final int horizon;

  private RuinProblems(Book book, List<Price> incomes, int horizon) {
    this.book = book;
    this.incomes = incomes;
    this.horizon = horizon;
  }

  static Problem any(Draw draw) {
    Book book = new Books(draw).any();
    return of(draw, book, BookProblems.paths(draw, book), (int) draw.oneOf(1, 1, 1, 1, 1, 2, 2, 3));
  }

  static Problem of(Draw draw, Book book, BookProblems.Paths paths, int horizon) {
    References references = new References(book, 1);
    double loading = draw.chance(0.15) ? draw.uniform(0.5, 1.5) : draw.loading();
    boolean isRound = draw.chance(0.5);
    double expected = 0;
    List<Price> incomes = new ArrayList<>();
    for (Line line : book.lines()) {
      double premium = (1 + loading) * references.expectedClaims(line).middle();
      expected += premium;
      incomes.add(
          isRound
              ? new Price(Price.Basis.PREMIUM, Catalogue.round(premium, 2))
              : new Price(Price.Basis.LOADING, loading));
    }
    RuinProblems problems = new RuinProblems(book, incomes, horizon);
    double target = paths.exceedance(draw, book);
    if (draw.chance(0.5)) {
      return problems.problem(
          "discrete-capital",
          ", ruin_target: " + target + ", cost_of_capital: " + COST_OF_CAPITAL + paths.yaml(),
          (figure, effort) -> problems.capitalTruths(target, figure, effort));
    }
    double capital = draw.chance(0.15) ? 0 : problems.capitalFor(draw, target, expected);
    return problems.problem(
        "discrete-ruin",
        ", capital: " + book.unit().money(capital) + paths.yaml(),
        (figure, effort) -> problems.ruinTruths(capital, effort));
  }

  /** Where the income is a short decimal, it and the capital add up to an atom, if there is one. */
  private double capitalFor(Draw draw, double target, double premium) {
    Range income = income(new References(book, 1));
    double left = Double.isFinite(income.width()) ? income.middle() : premium;
    double capital = Unit.exact(new Pilot(book, View.NET, draw).amount(target) - left);
    return capital <= 0
        ? 0
        : Unit.ticks(capital) % 10_000 == 0 ? capital : Catalogue.round(capital, 3);
  }

  private Problem problem(String model, String more, Problem.Reference reference) {
    return new Problem(
        model,
        "horizon " + horizon + ", " + book.kind(),
        book.yaml(incomes) + ", horizon: " + horizon + more,
        "",
        book.rows(),
        reference);
  }

  private List<Range> premiums(References references) {
    return IntStream.range(0, incomes.size())
        .mapToObj(i -> incomes.get(i).of(() -> references.expectedClaims(book.lines().get(i))))
        .toList();
  }

  /** The premium that reinsurance leaves. */
  private Range income(References references) {
    List<Range> premiums = premiums(references);
    return premiums.stream().reduce(references.premiums(premiums).times(-1), Range::plus);
  }

  private Optional<PeriodLaw> law(References references, Range income, double capital) {
    return Double.isFinite(income.width())
        ? references.loss(View.NET, capital + horizon * Math.max(0, income.high()) + 1)
        : Optional.empty();
  }

  private Range ruin(PeriodLaw law, Range income, double capital) {
    Range worst = law.ruin(capital, income.low(), horizon);
    Range best = income.width() == 0 ? worst : law.ruin(capital, income.high(), horizon);
    return new Range(Math.min(best.low(), worst.low()), Math.max(best.high(), worst.high()));
  }

  private Truths ruinTruths(double capital, int effort) {
    References references = new References(book, effort);
    Range income = income(references);
    return law(references, income, capital)
        .map(law -> new Truths(law.method(), new Truth.Value(ruin(law, income, capital))))
        .map(
            truths ->
                withLundberg(
                    truths,
                    references,
                    income,
                    "lundberg_bound",
                    rate -> Math.exp(-rate * capital)))
        .orElse(Truths.NONE);
  }

  private Truths capitalTruths(double target, double figure, int effort) {
    References references = new References(book, effort);
    Range income = income(references);
    double unit = book.unit().size();
    Optional<PeriodLaw> found = law(references, income, 1.25 * figure / unit);
    if (found.isEmpty()) {
      return Truths.NONE;
    }
    PeriodLaw law = found.get();
    List<Range> premiums = premiums(references);
    // The manual promises a profit to the tolerance times the premium.
    double allowance = 1e-5 * premiums.stream().mapToDouble(Range::high).sum();
    Range profit = income.plus(law.mean().times(-1)).widen(allowance).times(unit);
    Truth capital =
        new Truth.Root(
            x -> ruin(law, income, x / unit),
            target,
            unit * (1 + horizon * Math.abs(income.high())));
    Truths truths =
        new Truths(law.method(), capital)
            .with("reinsurance_premium", references.premiums(premiums).widen(allowance).times(unit))
            .with("expected_profit", profit)
            .with("economic_profit", profit.plus(Range.relative(-COST_OF_CAPITAL * figure, 1e-12)));
    return withLundberg(
        truths, references, income, "lundberg_capital", rate -> -unit * Math.log(target) / rate);
  }

  /**
   * Adds the adjustment coefficient and a falling function of it, if the net loss is a sum of
   * bounded payments and the coefficient is of a moderate size.
   */
  private Truths withLundberg(
      Truths truths, References references, Range income, String output, DoubleUnaryOperator of) {
    if (book.stopLoss().isPresent()
        || book.dependence() instanceof Dependence.Copula
        || book.lines().stream()
            .anyMatch(
                line ->
                    line.hasAnnualTerms()
                        || line.stopLoss().isPresent()
                        || !line.perClaim(View.NET).isBounded())) {
      return truths;
    }
    DoubleUnaryOperator margin =
        rate ->
            income.middle()
                - references.logPgf(
                        line -> line.perClaim(View.NET).expect(z -> rate * Math.exp(rate * z)))
                    / rate;
    double low = 1e-6;
    if (!(margin.applyAsDouble(low) > 0)) {
      return truths;
    }
    while (low < 1 && margin.applyAsDouble(4 * low) > 0) {
      low *= 4;
    }
    if (low >= 1 || !(margin.applyAsDouble(4 * low) > NEGATIVE_INFINITY)) {
      return truths;
    }
    double rate = new BrentSolver(1e-11, 0).solve(200, margin::applyAsDouble, low, 4 * low);
    return truths
        .with("adjustment_coefficient", Range.relative(rate / book.unit().size(), 1e-7))
        .with(
            output,
            new Range(of.applyAsDouble(rate * (1 + 1e-7)), of.applyAsDouble(rate * (1 - 1e-7))));
  }
}
