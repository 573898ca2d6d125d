package org.ruingrid.solvers.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.LatticeTransform;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The law of a {@link LayeredSum} on a mesh, by conditioning on the numbers m of claims inside the
 * layer and n through it.
 *
 * <p>Given those, the loss is the sum of three independent amounts: the claims that miss the layer,
 * the n costs beyond it, and a function of the sum of the m losses inside. So no transform in two
 * dimensions is needed, and the n full losses stay exact.
 */
final class LayeredMasses {
  private static final double NEGLIGIBLE = 1e-16;

  /** The natural logarithm of the odds against a sum of inside losses beyond its bounds. */
  private static final double DEPTH = 37;

  private final ClaimCount count;
  private final AnnualLayer layer;
  private final List<ClaimKind> missing;
  private final ClaimKind inside;
  private final ClaimKind above;
  private final double width;
  private final double deductible;

  /** The chance of each pair that matters, by m + n and then by n. */
  private final NavigableMap<Integer, NavigableMap<Integer, Double>> pairs = new TreeMap<>();

  private final double leftOut;
  private final int mostInside;

  LayeredMasses(ClaimCount count, AnnualLayer layer, List<ClaimKind> others) {
    this.count = count;
    this.layer = layer;
    missing = Stream.concat(others.stream(), Stream.of(layer.below())).toList();
    inside = layer.inside();
    above = layer.above();
    width = layer.width();
    deductible = layer.deductible();
    ClaimCount hits = count.thinned(hit());
    double kept = 0;
    int most = 0;
    double stored = 0;
    for (Map.Entry<Integer, Double> all : hits.likelyValues(NEGLIGIBLE).entrySet()) {
      NavigableMap<Integer, Double> through =
          all.getKey() == 0
              ? new TreeMap<>(Map.of(0, 1.0))
              : ClaimCount.binomial(all.getKey(), Math.min(1, above.weight() / hit()))
                  .likelyValues(NEGLIGIBLE / all.getValue());
      through.replaceAll((n, chance) -> chance * all.getValue());
      if (!through.isEmpty()) {
        pairs.put(all.getKey(), through);
        kept += through.values().stream().mapToDouble(chance -> chance).sum();
        most = Math.max(most, all.getKey() - through.firstKey());
        stored += through.size();
        Budget.reserveDoubles(40 * stored, "the numbers of claims in the layer");
      }
    }
    leftOut = Math.abs(1 - kept);
    mostInside = most;
  }

  private double hit() {
    return Math.min(1, inside.weight() + above.weight());
  }

  /**
   * The mesh of the inside losses. It ends where the loss leaves the outer one, and is coarser
   * where the bend is flat for long.
   */
  private Mesh innerMesh(Mesh mesh) {
    double top =
        Math.min(
            mostInside * inside.amount().mean() + spread(mostInside),
            mostInside * inside.amount().maximum());
    top = Math.min(top, layer.yearly().lastAtMost(mesh.top()));
    top = layer.yearly().lastSlope() == 0 ? Math.min(top, layer.yearly().lastKnot()) : top;
    double step =
        mesh.step() * (top > 4 * mesh.top() ? Elementary.binaryCeiling(top / mesh.top() / 4) : 1);
    // Losses that lie on a lattice need no finer one.
    step =
        inside.amount().atoms().isComplete()
            ? inside.amount().atoms().commonUnit(step).orElse(step)
            : step;
    return Mesh.covering(top + Math.min(top, mostInside * step), step, mesh.rounding());
  }

  /** How far a sum of m inside losses strays from its mean, by Bernstein's inequality. */
  private double spread(int m) {
    return Math.sqrt(2 * DEPTH * m * inside.amount().mean() * width) + DEPTH * width;
  }

  double work(double step, double top) {
    Mesh mesh = new Mesh(step, (int) Math.min(1e9, top / step + 8), Mesh.Rounding.SPREAD);
    double count = pairs.values().stream().mapToInt(Map::size).sum();
    double transforms =
        this.count.isPoisson()
            ? (isFreeBeyond() ? 1 : pairs.lastEntry().getValue().lastKey())
            : (isFreeBeyond() ? pairs.size() : count) + 2.0 * pairs.size();
    double inner =
        Math.min(
            4.0 * mesh.cells(),
            mostInside
                * width
                / (inside.amount().atoms().isComplete()
                    ? inside.amount().atoms().commonUnit(step).orElse(step)
                    : step));
    return mesh.cells() * (8 + transforms) + inner * (mostInside + count / 20);
  }

  Mesh.Masses on(Mesh mesh) {
    LatticeTransform transform = LatticeTransform.damped(mesh.points());
    Mesh inner = innerMesh(mesh);
    List<double[]> sums = insideSums(inner);
    ClaimKind.Tails tails = ClaimKind.tails(count, missing, mesh);
    Spectrum growth = tails.growth(transform);
    Spectrum beyond = transform.of(mesh.masses(above.amount()));
    BiConsumer<double[], int[]> place =
        (masses, pair) -> place(mesh, masses, inner, sums.get(pair[0] - pair[1]), pair[0], pair[1]);
    Spectrum total =
        count.isPoisson()
            ? independent(mesh, transform, growth, beyond, place)
            : dependent(mesh, transform, growth, beyond, place);
    double rounding = transform.rounding(total, count.mean() * Matrices.sum(tails.plain()));
    return new Mesh.Masses(
        transform.invert(total, mesh.cells()),
        transform.error(rounding, mesh.cells()) + leftOut + 1e-15 * (1 + mostInside));
  }

  /** For each m, the law of the sum of m inside losses. */
  private List<double[]> insideSums(Mesh inner) {
    Budget.reserveDoubles(
        (mostInside + 8.0) * inner.cells(), "the sums of the losses to the layer");
    double[] one = inner.masses(inside.amount());
    Convolution convolution = new Convolution(one, 0, inner.cells());
    List<double[]> sums = new ArrayList<>(List.of(new double[] {1}));
    double[] sum = Arrays.copyOf(one, inner.cells());
    for (int m = 1; m <= mostInside; m++) {
      Budget.checkpoint();
      sums.add(Arrays.copyOf(sum, (int) Math.min(inner.cells(), (long) m * one.length)));
      convolution.apply(sum, sum);
    }
    return sums;
  }

  /**
   * Adds the amount that depends on the inside losses, for {@code hits} claims of which n go
   * through.
   */
  private void place(Mesh mesh, double[] masses, Mesh inner, double[] sum, int hits, int n) {
    double chance = requireNonNull(requireNonNull(pairs.get(hits)).get(n));
    Bend yearly = layer.yearly();
    double placed = 0;
    for (int k = 0; k < sum.length; k++) {
      if (!mesh.add(
          masses, hits * deductible + yearly.at(n * width + k * inner.step()), chance * sum[k])) {
        return;
      }
      placed += sum[k];
    }
    if (yearly.lastSlope() == 0) {
      mesh.add(masses, hits * deductible + yearly.at(yearly.lastKnot()), chance * (1 - placed));
    }
  }

  /**
   * With a Poisson count the three kinds of claims are independent, and one transform serves each
   * n.
   */
  private Spectrum independent(
      Mesh mesh,
      LatticeTransform transform,
      Spectrum growth,
      Spectrum beyond,
      BiConsumer<double[], int[]> place) {
    Spectrum total =
        overThrough(
            mesh,
            transform,
            beyond,
            pairs.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow(),
            (masses, n) ->
                pairs.forEach(
                    (hits, through) -> {
                      if (through.containsKey(n)) {
                        place.accept(masses, new int[] {hits, n});
                      }
                    }));
    transform.compound(count, growth, 0);
    total.multiply(growth);
    return total;
  }

  /**
   * Sums some masses for each number n of claims through the layer, each with n costs beyond it, by
   * Horner's scheme. If those cost nothing, one transform serves all.
   */
  private Spectrum overThrough(
      Mesh mesh,
      LatticeTransform transform,
      Spectrum beyond,
      int most,
      ObjIntConsumer<double[]> place) {
    double[] masses = new double[mesh.cells()];
    if (isFreeBeyond()) {
      IntStream.rangeClosed(0, most).forEach(n -> place.accept(masses, n));
      return transform.of(masses);
    }
    Spectrum total = new Spectrum(transform.size());
    for (int n = most; n >= 0; n--) {
      Arrays.fill(masses, 0);
      place.accept(masses, n);
      total.multiply(beyond);
      if (Arrays.stream(masses).anyMatch(mass -> mass != 0)) {
        total.add(transform.of(masses));
      }
    }
    return total;
  }

  private boolean isFreeBeyond() {
    return above.amount().maximum() == 0;
  }

  /**
   * Otherwise the number of hits tells of the number of other claims, whose count keeps its family.
   */
  private Spectrum dependent(
      Mesh mesh,
      LatticeTransform transform,
      Spectrum growth,
      Spectrum beyond,
      BiConsumer<double[], int[]> place) {
    double base = count.size() + count.mean() * hit();
    for (int slot = 0; slot < growth.re.length; slot++) {
      growth.set(
          slot,
          Math.abs(base) < 1e-13
              ? Complex.ZERO
              : growth.at(slot).times(-count.mean() / base).log1p());
    }
    Spectrum total = new Spectrum(transform.size());
    pairs
        .headMap(
            deductible > 0 ? (int) Math.min(1e9, mesh.top() / deductible) : Integer.MAX_VALUE, true)
        .forEach(
            (hits, through) -> {
              Spectrum sum =
                  overThrough(
                      mesh,
                      transform,
                      beyond,
                      through.lastKey(),
                      (masses, n) -> {
                        if (through.containsKey(n)) {
                          place.accept(masses, new int[] {hits, n});
                        }
                      });
              double power = -(count.size() + hits);
              for (int slot = 0; slot < sum.re.length; slot++) {
                if (power == 0 || power * growth.re[slot] > LatticeTransform.VANISHING) {
                  Complex factor =
                      power == 0 ? new Complex(1, 0) : growth.at(slot).times(power).exp();
                  total.set(slot, total.at(slot).plus(sum.at(slot).times(factor)));
                }
              }
            });
    return total;
  }
}
