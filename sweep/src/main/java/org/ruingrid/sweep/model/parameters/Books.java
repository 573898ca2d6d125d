package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.Dependence;
import org.ruingrid.solvers.book.Draws;
import org.ruingrid.solvers.book.Line;
import org.ruingrid.solvers.book.Prices;
import org.ruingrid.solvers.book.SimulatedLoss;
import org.ruingrid.solvers.book.Simulator;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.NumberText;

/** A book of one line or of {@code lines}, with any treaties, as a sweep describes it. */
public final class Books {
  public static final String SIMULATED = "simulated: error is the half-width of a 99.99 % interval";

  private static final List<Field> LINE =
      Model.fields(
          Business.FIELDS, List.of(Periods.CLAIM_COUNT, Treaties.FIXED, Treaties.PROGRAMME));
  public static final Field LINES =
      Field.optional(
          "lines",
          new Type.Named(new Type.Group(LINE)),
          "several lines of business by name, each with its own claims, count, price and treaties");

  private static final Field COUNT_VARIANCE =
      Field.optional(
          "count_variance",
          Type.NON_NEGATIVE,
          "the variance of a gamma factor on every Poisson mean");
  private static final Field COPULA =
      Field.optional("copula", Type.Choice.of("normal", "t"), "joins the lines' net losses");
  private static final Field FREEDOM =
      Field.optional("degrees_of_freedom", Type.Range.atLeast(0.1).orInfinity(), "of the t copula");
  private static final Type.Range CORRELATED = new Type.Range(-1, true, 1, true, false);
  private static final Field CORRELATION =
      Field.optional(
          "correlation",
          new Type.Either(CORRELATED, new Type.ListOf(new Type.ListOf(CORRELATED))),
          "a matrix in the order of the lines, or one number for all pairs");
  private static final Field DEPENDENCE =
      Field.optional(
          "dependence",
          Type.Group.of(COUNT_VARIANCE, COPULA, FREEDOM, CORRELATION),
          "how the lines move together");
  private static final Field PATHS =
      Field.withDefault(
          "paths",
          Type.Range.whole(1000, 1e10),
          1_000_000,
          "the number of paths, where the loss is simulated");
  private static final Field SEED =
      Field.withDefault("seed", Type.Range.whole(-9e15, 9e15), 1, "fixes their random numbers");

  /** A quantile needs so many paths on each side for its interval to have both ends. */
  private static final double FEWEST_BEYOND = 25;

  /** A line whose claims and count may wait for the solver. */
  private record Described(
      Supplier<Law> payments,
      Supplier<ClaimCount> count,
      boolean mayBePoisson,
      List<Programme> plan,
      Optional<Business> business) {}

  private final Values values;
  private final Inputs inputs;
  private final List<Described> lines = new ArrayList<>();
  private final Optional<Cover.StopLoss> stopLoss;
  private final Dependence dependence;

  private Books(Values values, Inputs inputs, boolean isPriced) {
    this.values = values;
    this.inputs = inputs;
    values.refuse("is not offered with lines, annual terms or a stop-loss", Periods.WAITING_TIME);
    if (!values.has(LINES)) {
      values.refuse("needs lines", DEPENDENCE);
      lines.add(line(values, isPriced));
      stopLoss = Optional.empty();
      dependence = Dependence.NONE;
      return;
    }
    values.refuse(
        "belongs to each of the lines, not beside them",
        Business.CLAIMS,
        Business.POLICY,
        Business.PREMIUM,
        Business.LOADING,
        Periods.CLAIM_COUNT);
    values.named(LINES).values().forEach(line -> lines.add(line(line, isPriced)));
    if (lines.isEmpty()) {
      throw values.problem(LINES, "must name at least one line");
    }
    for (Values treaty : Treaties.all(values).values()) {
      treaty.refuse("is not offered beside lines", TreatyKeys.PLAN);
      if (!TreatyKeys.isNone(treaty)
          && !treaty.word(TreatyKeys.TREATY).equals(TreatyKeys.STOP_LOSS)) {
        throw treaty.problem(
            TreatyKeys.TREATY, "must be stop-loss beside lines; other treaties belong to a line");
      }
    }
    stopLoss = Treaties.plan(values, isPriced, inputs).get(0).stopLoss();
    dependence = dependence(values.group(DEPENDENCE));
    List<String> names = partNames(values);
    if (new HashSet<>(names).size() < names.size()) {
      throw values.problem(LINES, "has a line with the name of the stop-loss; rename one");
    }
  }

  /** The keys of one book, with {@code lines} as their alternative. */
  public static List<Field> withLines(List<Field> book) {
    return Model.fields(
        book.stream().map(Field::asOptional).toList(), List.of(LINES, DEPENDENCE, PATHS, SEED));
  }

  /** The keys of a book or of lines. */
  public static List<Field> fields() {
    return withLines(LINE);
  }

  /** Reads a book whose lines and treaties need no price. */
  public static Books read(Values values, Inputs inputs) {
    return new Books(values, inputs, false);
  }

  public static Books readPriced(Values values, Inputs inputs) {
    return new Books(values, inputs, true);
  }

  /** Checks the keys that a single book with plain treaties has no use for. */
  public static void checkSingle(Values values, Inputs inputs) {
    values.refuse("needs lines", DEPENDENCE);
    inputs.idle(values, "where nothing is simulated", PATHS, SEED);
  }

  /** The names of the lines, and then that of a stop-loss beside them; none for a single book. */
  public static List<String> partNames(Values values) {
    Stream<String> stop =
        Treaties.all(values).entrySet().stream()
            .filter(treaty -> values.has(LINES) && !TreatyKeys.isNone(treaty.getValue()))
            .map(Map.Entry::getKey);
    return Stream.concat(values.named(LINES).keySet().stream(), stop).toList();
  }

  private Described line(Values line, boolean isPriced) {
    if (!isPriced) {
      inputs.idle(line, "on the loss", Business.PREMIUM, Business.LOADING);
    }
    return new Described(
        Business.payments(line, inputs),
        Periods.count(line, inputs),
        Periods.mayBePoisson(line),
        Treaties.plan(line, isPriced, inputs),
        isPriced ? Optional.of(Business.read(line, inputs)) : Optional.empty());
  }

  private Dependence dependence(Values keys) {
    keys.atMostOne(COPULA, COUNT_VARIANCE);
    if (!keys.has(COPULA)) {
      keys.refuse("needs a copula", CORRELATION, FREEDOM);
      if (lines.stream().noneMatch(Described::mayBePoisson)) {
        inputs.idle(keys, "without a Poisson count", COUNT_VARIANCE);
      }
      return new Dependence.CommonShock(keys.numberOr(COUNT_VARIANCE, 0));
    }
    boolean isNormal = keys.word(COPULA).equals("normal");
    if (isNormal) {
      inputs.idle(keys, "on the normal copula", FREEDOM);
    }
    List<List<Double>> matrix =
        keys.isNumber(CORRELATION)
            ? IntStream.range(0, lines.size())
                .mapToObj(
                    i ->
                        IntStream.range(0, lines.size())
                            .mapToObj(j -> i == j ? 1 : keys.number(CORRELATION))
                            .toList())
                .toList()
            : Arrays.stream(keys.matrix(CORRELATION))
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    if (matrix.size() != lines.size()) {
      throw keys.problem(
          CORRELATION,
          "must have a row for each of the " + lines.size() + " lines, not " + matrix.size());
    }
    return keys.build(
        () -> new Dependence.Copula(matrix, isNormal ? POSITIVE_INFINITY : keys.number(FREEDOM)));
  }

  private Book book(
      int period, Function<Described, Law> claim, Function<Described, ClaimCount> count) {
    return new Book(
        lines.stream()
            .map(line -> new Line(claim.apply(line), count.apply(line), line.plan().get(period)))
            .toList(),
        stopLoss,
        dependence);
  }

  /** The book of each period; the last repeats. */
  public List<Book> plan() {
    return IntStream.range(0, lines.get(0).plan().size())
        .mapToObj(period -> book(period, line -> line.payments().get(), line -> line.count().get()))
        .toList();
  }

  /**
   * The treaties and the dependence without the claims, which is enough to tell how it is solved.
   */
  private Book outline() {
    return book(
        0,
        line -> Laws.ZERO,
        line -> line.mayBePoisson() ? ClaimCount.poisson(1) : ClaimCount.binomial(1, 1));
  }

  public boolean isSimulated(View view) {
    Optional<String> reason = outline().whySimulated(view);
    if (reason.isEmpty()) {
      inputs.idle(values, "where nothing is simulated", PATHS, SEED);
    } else if (lines.stream().anyMatch(line -> line.plan().get(0).defaultProbability() > 0)) {
      throw values.problem(
          "default_probability is not offered with " + reason.get() + ", which is simulated");
    }
    return reason.isPresent();
  }

  /** Refuses what a simulated surplus cannot have. */
  public void checkSimulatedSurplus(Field horizon) {
    String reason = outline().whySimulated(View.NET).orElseThrow();
    if (values.number(horizon) == POSITIVE_INFINITY) {
      throw values.problem(horizon, "must be finite with " + reason + ", which is simulated");
    }
    if (!outline().canValueStopLosses(true)) {
      throw values.problem(
          "the stop-loss needs a premium, and not a loading, with "
              + reason
              + ", which is simulated");
    }
  }

  /** Refuses a quantile that too few paths would pass. */
  public void checkPaths(Field key, double exceedance) {
    double needed = Math.ceil(FEWEST_BEYOND / Math.min(exceedance, 1 - exceedance) * (1 - 1e-9));
    if (values.number(PATHS) < needed) {
      throw values.problem(
          key,
          NumberText.of(values.number(key))
              + " is simulated here, and needs paths: "
              + NumberText.of(needed, 9)
              + " or more");
    }
  }

  public int lineCount() {
    return lines.size();
  }

  public Prices prices() {
    return inputs.workspace(Prices.class, Prices::new);
  }

  public Simulator simulator() {
    Prices prices = prices();
    return inputs.workspace(Simulator.class, () -> new Simulator(prices));
  }

  private List<Double> premiums() {
    return lines.stream()
        .map(line -> line.business().orElseThrow().gross(line.count().get().mean()).premium())
        .toList();
  }

  public double grossPremium() {
    return premiums().stream().mapToDouble(premium -> premium).sum();
  }

  /** What is left of the premium after paying for a book's treaties. */
  public Estimate netPremium(Book book, Tolerance tolerance) {
    Estimate ceded = prices().premiums(book, premiums(), tolerance);
    return new Estimate(grossPremium() - ceded.value(), ceded.error());
  }

  public Draws draws(Cells cells) {
    return Draws.part(
        (long) values.number(SEED), (long) values.number(PATHS), cells.part(), cells.parts());
  }

  /** The part of the simulation of one period that some cells are to draw. */
  public SimulatedLoss simulate(View view, Cells cells) {
    return simulator().loss(plan().get(0), view, draws(cells), cells.tolerance());
  }

  /** Makes a solver of one that simulates a part of the paths. */
  public Solver simulation(Solver part) {
    return new Solver.Weighed(
        cells -> {
          part.solve(cells);
          IntStream.range(0, cells.size()).forEach(cell -> cells.note(cell, SIMULATED));
        },
        0,
        values.number(PATHS),
        0);
  }
}
