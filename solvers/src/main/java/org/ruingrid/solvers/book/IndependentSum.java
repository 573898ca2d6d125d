package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Decimals;

/** The sum of independent losses. */
final class IndependentSum extends Loss {
  private final List<Loss> parts;

  IndependentSum(List<Loss> parts) {
    this.parts = List.copyOf(parts);
  }

  private Estimate sum(Function<Loss, Estimate> figure) {
    return parts.stream().map(figure).reduce(Estimate.exact(0), (sum, term) -> sum.plus(1, term));
  }

  @Override
  public Estimate mean() {
    return sum(Loss::mean);
  }

  @Override
  public Estimate variance(Tolerance tolerance) {
    return sum(part -> part.variance(tolerance));
  }

  @Override
  public Estimate chanceOfLoss() {
    return parts.stream()
        .map(Loss::chanceOfLoss)
        .reduce(
            Estimate.exact(0),
            (any, own) ->
                new Estimate(
                    any.value() + own.value() * (1 - any.value()), any.error() + own.error()));
  }

  @Override
  public List<Claims> sketch() {
    return parts.stream().flatMap(part -> part.sketch().stream()).toList();
  }

  /** One smooth part smooths the sum, in the periods in which it has a loss. */
  @Override
  public DoubleUnaryOperator ripple(double finest) {
    List<DoubleUnaryOperator> ripples = parts.stream().map(part -> part.ripple(finest)).toList();
    double[] atomic = parts.stream().mapToDouble(part -> part.heavyAtoms().totalMass()).toArray();
    return blur -> {
      double[] own = ripples.stream().mapToDouble(ripple -> ripple.applyAsDouble(blur)).toArray();
      double largest = Arrays.stream(own).filter(Double::isFinite).max().orElse(0);
      return Math.min(
          largest,
          IntStream.range(0, own.length)
              .mapToDouble(i -> own[i] + atomic[i] * largest)
              .min()
              .orElseThrow());
    };
  }

  @Override
  Optional<Enumeration> enumerate() {
    if (!sketch().stream().allMatch(claims -> claims.amount().atoms().isComplete())) {
      return Optional.empty();
    }
    Optional<Enumeration> sum = parts.get(0).enumerate();
    for (Loss part : parts.subList(1, parts.size())) {
      sum = sum.flatMap(earlier -> part.enumerate().flatMap(earlier::plus));
    }
    return sum;
  }

  @Override
  Mesh.Masses findMasses(Mesh mesh) {
    return parts.stream()
        .map(part -> part.masses(mesh))
        .reduce(
            (one, other) ->
                new Mesh.Masses(
                    mesh.convolve(one.values(), other.values()),
                    one.error() + other.error() + 1e-14))
        .orElseThrow();
  }

  @Override
  Map<Integer, double[]> shares(Mesh mesh) {
    List<double[]> own = parts.stream().map(part -> part.masses(mesh).values()).toList();
    List<double[]> later = new ArrayList<>(List.of(new double[] {1}));
    for (int i = parts.size() - 1; i > 0; i--) {
      later.add(0, mesh.convolve(own.get(i), later.get(0)));
    }
    Map<Integer, double[]> shares = new TreeMap<>();
    double[] earlier = {1};
    for (int i = 0; i < parts.size(); i++) {
      double[] others = mesh.convolve(earlier, later.get(i));
      Map<Integer, Double> lines = parts.get(i).lineMeans();
      Map<Integer, double[]> inner =
          lines.size() == 1
                  && !(parts.get(i) instanceof CompoundSum sum && sum.hasSmallClaims(mesh))
              ? Map.of(lines.keySet().iterator().next(), mesh.weighted(own.get(i)))
              : parts.get(i).shares(mesh);
      inner.forEach((line, share) -> shares.put(line, mesh.convolve(share, others)));
      earlier = mesh.convolve(own.get(i), earlier);
    }
    return shares;
  }

  @Override
  Map<Integer, Double> lineMeans() {
    Map<Integer, Double> means = new TreeMap<>();
    parts.forEach(part -> means.putAll(part.lineMeans()));
    return means;
  }

  @Override
  Atoms landmarks() {
    return parts.stream().map(Loss::landmarks).reduce(Atoms.NONE, Atoms::plus);
  }

  @Override
  boolean keepsToLandmarks() {
    return parts.stream().allMatch(Loss::keepsToLandmarks);
  }

  @Override
  public double atomicShare() {
    double all = 1;
    double none = 1;
    for (Loss part : parts) {
      double zero = 1 - part.chanceOfLoss().value();
      all *= zero + part.atomicShare();
      none *= zero;
    }
    return all - none;
  }

  @Override
  double work(double step, double top) {
    return parts.stream().mapToDouble(part -> part.work(step, top) + top / step).sum();
  }

  @Override
  public boolean isItsSketch() {
    return parts.stream().allMatch(Loss::isItsSketch);
  }

  @Override
  public double maximum() {
    return parts.stream().mapToDouble(Loss::maximum).reduce(0, Decimals::sum);
  }

  @Override
  public double logLaplace(double s) {
    return parts.stream().mapToDouble(part -> part.logLaplace(s)).sum();
  }
}
