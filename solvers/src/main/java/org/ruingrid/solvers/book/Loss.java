package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The law of a book's loss L in one period, which is never negative. Every answer has a bound on
 * its error.
 *
 * <p>{@code LossEngines} lists the methods that answer. One thread uses an instance.
 */
public abstract sealed class Loss permits CompoundSum, LayeredSum, IndependentSum, BentLoss {
  /**
   * The averages of P(L > x) over the cells from 0 on, and a bound on what rounding adds to each.
   */
  public record Cells(double[] tail, double error) {}

  /** Claims and their count. */
  public record Claims(Law amount, ClaimCount count) {}

  private @Nullable Mesh lastMesh;
  private Mesh.@Nullable Masses lastMasses;
  private final Supplier<Optional<EnumeratedLoss>> enumerated =
      new Lazy<>(() -> enumerate().map(EnumeratedLoss::new));

  Loss() {}

  /** The sum of a random number of independent claims. */
  public static Loss of(Law claim, ClaimCount count) {
    return new CompoundSum(count, List.of(new ClaimKind(0, 1, claim)));
  }

  public abstract Estimate mean();

  /** Returns Var L, which may be infinite. */
  public abstract Estimate variance(Tolerance tolerance);

  public Estimate deviation(Tolerance tolerance) {
    return variance(tolerance).root();
  }

  /** Answers each question by the first method that settles it. */
  List<Result> answer(List<Ask> asks, Tolerance tolerance) {
    return LossEngines.ALL.solve(
        this, asks, tolerance, (ask, found) -> ask.isSettledBy(found.estimate(), tolerance));
  }

  final Result answer(Ask ask, Tolerance tolerance) {
    return answer(List.of(ask), tolerance).get(0);
  }

  private static List<Estimate> estimates(List<Result> results) {
    return results.stream().map(Result::estimate).toList();
  }

  /** Returns E max(L - x, 0) for each amount x >= 0. */
  public List<Estimate> stopLosses(double[] amounts, Tolerance tolerance) {
    return estimates(
        answer(
            Arrays.stream(amounts)
                .<Ask>mapToObj(x -> new Ask.Layer(x, POSITIVE_INFINITY, 0))
                .toList(),
            tolerance));
  }

  /** Returns P(L > 0). */
  public abstract Estimate chanceOfLoss();

  /** Returns P(L > x) for each amount x. */
  public List<Estimate> tails(double[] amounts, Tolerance tolerance) {
    return estimates(solveTails(amounts, tolerance));
  }

  /** The same, with how each was found. */
  public List<Result> solveTails(double[] amounts, Tolerance tolerance) {
    return answer(
        Arrays.stream(amounts).<Ask>mapToObj(x -> new Ask.Tail(x, false)).toList(), tolerance);
  }

  /** Returns the least x with P(L > x) at most {@code exceedance}: the value at risk. */
  public Estimate quantile(double exceedance, Tolerance tolerance) {
    return capital(exceedance, 0, tolerance);
  }

  /**
   * Returns the least x >= 0 with P(L > income + x) at most {@code target}, to a tolerance relative
   * to x.
   */
  public Estimate capital(double target, double income, Tolerance tolerance) {
    return solveCapital(target, income, tolerance).estimate();
  }

  /** The same, with how it was found. Without an income it is the value at risk. */
  public Result solveCapital(double target, double income, Tolerance tolerance) {
    Require.that(target > 0 && target < 1, "the probability must lie between 0 and 1");
    Result found = answer(new Ask.Quantile(target, Math.max(0, income)), tolerance);
    return income < 0 ? found.map(each -> each.plus(1, Estimate.closedForm(-income))) : found;
  }

  /** Returns E min(max(L - from, 0), to - from), where {@code to} may be infinite. */
  public Estimate layer(double from, double to, Tolerance tolerance) {
    return layer(from, to, tolerance, 0);
  }

  /** The same, where an error of {@code enough} would do. */
  private Estimate layer(double from, double to, Tolerance tolerance, double enough) {
    return answer(new Ask.Layer(from, to, enough), tolerance).estimate();
  }

  /**
   * The mean of a function of the loss. Each segment is owed the tolerance, or its part of enough.
   */
  final Result expected(Bend bend, Tolerance tolerance, double enough) {
    Result sum = new Result(Estimate.exact(0), Method.CLOSED_FORM);
    for (int i = 0; i < bend.segments(); i++) {
      double slope = bend.slope(i);
      if (slope != 0) {
        double spared = enough / Math.abs(slope) / (bend.segments() / 2 + 1);
        Result term = answer(new Ask.Layer(bend.start(i), bend.end(i), spared), tolerance);
        sum = sum.with(term, sum.estimate().plus(slope, term.estimate()));
      }
    }
    return sum;
  }

  /** Returns VaR + E max(L - VaR, 0) / exceedance, given the value at risk. */
  public Estimate tailValueAtRisk(Estimate valueAtRisk, double exceedance, Tolerance tolerance) {
    // As a function of the amount this is least at the VaR, and rises slowly above it. Below, at an
    // atom, it is steep.
    double amount = valueAtRisk.value() + valueAtRisk.error();
    if (amount == POSITIVE_INFINITY) {
      return valueAtRisk;
    }
    Estimate excess =
        layer(
            amount,
            POSITIVE_INFINITY,
            new Tolerance(tolerance.relative() / 2),
            0.4 * tolerance.relative() * amount * exceedance);
    double rise = 2 * valueAtRisk.error();
    if (rise > 0.3 * tolerance.relative() * amount) {
      Estimate beyond = roughTail(amount);
      rise *= Elementary.clamp(1 - (beyond.value() - beyond.error()) / exceedance, 0, 1);
    }
    return new Estimate(
        amount + excess.value() / exceedance - rise / 2, excess.error() / exceedance + rise / 2);
  }

  /** P(L > x) just above the value at risk, to two digits. */
  Estimate roughTail(double x) {
    return tails(new double[] {x}, new Tolerance(0.01)).get(0);
  }

  /**
   * Brackets ruin within a few periods, each with this loss and a premium. The bracket is narrow
   * where a period has few claims.
   *
   * @param guess about the capital; it is not needed
   */
  public Estimate bracketRuin(
      Question question, double premium, double guess, Tolerance tolerance) {
    return bracketRuin(List.of(question), premium, false, tolerance).get(0);
  }

  /**
   * The same for several questions. A coarse bracket costs little, and settles what lies on an
   * atom.
   */
  public List<Estimate> bracketRuin(
      List<Question> questions, double premium, boolean isCoarse, Tolerance tolerance) {
    questions.forEach(question -> Require.between("the horizon", question.horizon(), 1, 1000));
    return new RoundedLoss(this, premium, isCoarse).answer(questions, tolerance);
  }

  /** The claims, if the loss is no more than their sum. */
  public Optional<Claims> asClaims() {
    return Optional.empty();
  }

  /** The loss on a mesh, for recursions over many periods. Each amount keeps its mean there. */
  public Cells cells(double step, int count) {
    Mesh.Masses masses = masses(Mesh.covering(count * step, step, Mesh.Rounding.SPREAD));
    return new Cells(masses.tail(), masses.error());
  }

  /** The heaviest atoms: a period without loss, and one that a stop-loss holds at its retention. */
  public Atoms heavyAtoms() {
    return Atoms.single(0, Math.max(0, 1 - chanceOfLoss().value()));
  }

  /**
   * Independent sums of claims that together resemble the loss. They size meshes; no result rests
   * on them.
   */
  public abstract List<Claims> sketch();

  /** Whether the loss is exactly the sum of its sketch. */
  public boolean isItsSketch() {
    return false;
  }

  /** An upper bound of the loss; it may be infinite. */
  public double maximum() {
    return sketch().isEmpty() ? 0 : POSITIVE_INFINITY;
  }

  /** An upper bound on ln E e^(-sL), for a positive s. */
  public abstract double logLaplace(double s);

  /** A crude picture of a surplus with this loss and a premium. */
  public RoughWalk rough(double premium) {
    double rate = 0;
    double mean = 0;
    double variance = 0;
    for (Claims claims : sketch()) {
      Law bulk = RoughWalk.bulk(claims.amount());
      rate += claims.count().mean();
      mean += claims.count().mean() * bulk.mean();
      variance += claims.count().varianceOfSum(bulk);
    }
    double total = rate;
    Law claim =
        rate == 0
            ? Laws.ZERO
            : ClaimKind.mixture(
                sketch().stream()
                    .map(claims -> new ClaimKind(0, claims.count().mean() / total, claims.amount()))
                    .toList());
    double expected = Double.isFinite(mean().value()) ? mean().value() : mean;
    return new RoughWalk(claim, rate, premium - expected, Math.max(variance, 1e-12 * mean * mean));
  }

  /** For a blur, how far sideways a ripple that it hides may move the tail; see {@link Grain}. */
  public abstract DoubleUnaryOperator ripple(double finest);

  /** Its outcomes, if they are few enough to list. */
  final Optional<EnumeratedLoss> enumerated() {
    return enumerated.get();
  }

  abstract Optional<Enumeration> enumerate();

  /** The law on a mesh, which the caller must not change. */
  final Mesh.Masses masses(Mesh mesh) {
    if (lastMasses == null || !mesh.equals(lastMesh)) {
      lastMasses = findMasses(mesh);
      lastMesh = mesh;
    }
    return lastMasses;
  }

  abstract Mesh.Masses findMasses(Mesh mesh);

  /** For each line, its part of the loss at each node, times the node's mass. */
  abstract Map<Integer, double[]> shares(Mesh mesh);

  abstract Map<Integer, Double> lineMeans();

  /** The amounts that a mesh should hold exactly, if it can. */
  abstract Atoms landmarks();

  /** Whether every atom is a sum of whole multiples of the landmarks. */
  boolean keepsToLandmarks() {
    return true;
  }

  /**
   * The largest unit, at least {@code finest}, that divides every atom and some further amounts.
   */
  final OptionalDouble unitWith(double finest, double... amounts) {
    return keepsToLandmarks()
        ? landmarks().plus(Atoms.of(amounts, Matrices.filled(amounts.length, 1))).commonUnit(finest)
        : OptionalDouble.empty();
  }

  /** The landmarks of what a bend makes of a sum with some: its knots, and their images. */
  static Atoms landmarks(Bend bend, Atoms own) {
    double[] knots = IntStream.range(0, bend.segments()).mapToDouble(bend::start).toArray();
    Atoms before = own.plus(Atoms.of(knots, Matrices.filled(knots.length, 1)));
    Atoms all = before;
    for (int i = 0; i < knots.length && hasRoundSlopes(bend); i++) {
      double slope = bend.slope(i);
      all = all.plus(before.map(y -> Decimals.product(slope, y), 1));
    }
    return all;
  }

  /**
   * A share is round. The slope of paid reinstatements follows from a price, and suits no lattice.
   */
  static boolean hasRoundSlopes(Bend bend) {
    return IntStream.range(0, bend.segments())
        .mapToDouble(i -> 1e4 * bend.slope(i))
        .allMatch(slope -> Math.abs(slope - Math.rint(slope)) < 1e-9);
  }

  /** About the mass of the atoms above 0: the chance of a loss whose claims are all atoms. */
  public double atomicShare() {
    double logAll = 0;
    double logNone = 0;
    for (Claims claims : sketch()) {
      logAll += claims.count().logPgf(Math.min(0, claims.amount().atoms().totalMass() - 1));
      logNone += claims.count().logPgf(-claims.amount().survival(0));
    }
    return Math.max(0, Math.exp(logAll) - Math.exp(logNone));
  }

  /** A moment of a law: a formula, or an integral that is good to about 13 digits. */
  static Estimate moment(double value) {
    return Double.isInfinite(value) ? Estimate.exact(value) : Estimate.relative(value, 1e-12);
  }

  /** The tolerance of a figure that others are built on. */
  static Tolerance inner(Tolerance tolerance) {
    return new Tolerance(Math.max(1e-11, Math.min(1e-4, tolerance.relative()) / 1000));
  }

  /** About how many cells {@link #masses} transforms. */
  abstract double work(double step, double top);
}
