package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The law of a function of a sum of {@link Compound}s, by Fourier transforms. One lattice is exact
 * for round claims; with a density, three are extrapolated.
 */
final class Lattices {
  private static final int COARSE_CELLS = 1000;
  private static final int MOST_CELLS = 65_000;
  private static final int SPARE_CELLS = 12;

  private final List<Compound> lines;
  private final Piecewise outer;
  private final double shock;
  private final List<double[]> moments;

  /** How far the sum of the lines is needed, and the sum of each one's payments. */
  private final double sumReach;

  private final double[] reaches;
  private final double reach;

  /** Takes the variance of the common shock, and the largest loss that will be asked about. */
  Lattices(List<Compound> lines, Piecewise outer, double shock, double reach) {
    this.lines = lines;
    this.outer = outer;
    this.shock = shock;
    this.reach = reach;
    moments = lines.stream().map(Compound::moments).toList();
    sumReach = needed(outer, reach);
    reaches = lines.stream().mapToDouble(line -> needed(line.outer(), sumReach)).toArray();
  }

  private static double needed(Piecewise function, double value) {
    return function.equals(Piecewise.IDENTITY)
        ? value
        : 1.05
            * Math.max(
                function.lastKnot(), function.lastSlope() == 0 ? 0 : function.inverse(1.1 * value));
  }

  /** A decimal of which every atom of a sum, before or after a function, is a multiple. */
  private double grain() {
    double grain =
        Unit.grain(
            lines.stream()
                .flatMapToDouble(line -> after(line.outer(), Unit.grain(line.payment().atoms()))));
    return Unit.grain(after(outer, grain));
  }

  private static DoubleStream after(Piecewise function, double grain) {
    double before =
        Unit.grain(DoubleStream.concat(DoubleStream.of(grain), Arrays.stream(function.knots())));
    return DoubleStream.concat(
        DoubleStream.of(before),
        IntStream.range(0, function.knots().length).mapToDouble(i -> function.slope(i) * before));
  }

  /** Empty if it would take too many cells. More effort makes the steps finer. */
  Optional<PeriodLaw> law(int effort) {
    double top = Math.max(Math.max(reach, sumReach), Arrays.stream(reaches).max().orElseThrow());
    double width = lines.stream().mapToDouble(line -> line.payment().width()).min().orElseThrow();
    boolean isExact = width == POSITIVE_INFINITY;
    double grain = grain() > 0 ? grain() : 2 * top;
    int piece =
        isExact
            ? 1
            : effort
                * (int)
                    Math.min(
                        1e6,
                        Math.max(4, Math.ceil(grain / Math.min(top / COARSE_CELLS, width / 2))));
    int finest = isExact ? 1 : 4;
    double step = grain / piece / finest;
    if (top / step > MOST_CELLS * (isExact ? 2.0 : effort)) {
      return Optional.empty();
    }
    List<double[]> averages = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      double span = Math.max(reaches[i], sumReach);
      averages.add(
          lines.get(i).payment().averages(step, finest * (cells(span, finest * step) + 1)));
    }
    List<MeshLoss> meshes = new ArrayList<>();
    for (int merged = finest; merged >= 1; merged /= 2) {
      meshes.add(onLattice(averages, merged, merged * step, piece * finest / merged));
    }
    double claims = lines.stream().mapToDouble(line -> line.count().mean()).sum();
    double beyond = Math.max(0, 1 - Arrays.stream(meshes.get(0).sum().masses()).sum());
    boolean isMapped = lines.stream().anyMatch(line -> !line.outer().equals(Piecewise.IDENTITY));
    return Optional.of(
        new Approximations(
            isExact ? "exact lattice" : "lattices",
            meshes,
            isExact ? Approximations::hull : Approximations::extrapolated,
            1e-11 * (1 + claims / 100) + Spectrum.LEAK * (isMapped ? 1 : beyond),
            top));
  }

  private static int cells(double span, double step) {
    return (int) (span / step) + SPARE_CELLS;
  }

  /** A payment's masses, from the means of its survival function over finer cells. */
  private static double[] masses(double[] averages, int merged, int cells) {
    double[] masses = new double[cells];
    double before = 1;
    for (int k = 0; k < cells; k++) {
      double average = 0;
      for (int j = 0; j < merged; j++) {
        average += averages[k * merged + j] / merged;
      }
      masses[k] = before - average;
      before = average;
    }
    return masses;
  }

  /** The law of a line's loss, or under a shared shock that of one payment. */
  private Mesh line(int i, double[] averages, int merged, double step, int piece) {
    Compound line = lines.get(i);
    int cells = cells(reaches[i], step);
    double[] masses = masses(averages, merged, cells);
    if (!line.isShocked() && !line.count().equals(Frequency.Trials.ONE)) {
      double[] claim = masses;
      Spectrum spectrum = new Spectrum(cells);
      Complex[] transform = spectrum.of(k -> claim[k]);
      masses = spectrum.masses(k -> line.count().pgf(transform[k].subtract(1)));
    }
    return new Mesh(step, piece, masses, moments.get(i)[0], moments.get(i)[1])
        .map(line.outer(), cells(sumReach, step));
  }

  private MeshLoss onLattice(List<double[]> averages, int merged, double step, int piece) {
    List<Mesh> parts =
        IntStream.range(0, lines.size())
            .mapToObj(i -> line(i, averages.get(i), merged, step, piece))
            .toList();
    double[] means = parts.stream().mapToDouble(Mesh::mean).toArray();
    double variance = parts.stream().mapToDouble(Mesh::variance).sum();
    for (int i = 0; i < means.length; i++) {
      for (int j = 0; j < i; j++) {
        boolean isShared = lines.get(i).isShocked() && lines.get(j).isShocked();
        variance += isShared ? 2 * shock * means[i] * means[j] : 0;
      }
    }
    Convolution joined = new Convolution(lines, parts, shock);
    Mesh sum = new Mesh(step, piece, joined.masses(), Arrays.stream(means).sum(), variance);
    return new MeshLoss(sum, outer, sum.map(outer, cells(reach, step)), joined::part, means);
  }
}
