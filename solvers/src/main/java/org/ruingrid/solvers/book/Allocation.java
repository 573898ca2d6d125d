package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Each line's expected loss in the periods that make up a tail value at risk. The periods that tie
 * with the value at risk share what the worse ones leave.
 *
 * @param lines the sum of the lines
 * @param total what a stop-loss makes of that sum; the periods are ranked by this
 */
record Allocation(Loss lines, Bend total, double exceedance) {
  private static final Tolerance PRECISION = new Tolerance(4e-5);

  /** The cells of the mesh that looks for atoms, and of the first that parts them. */
  private static final double PROBE_CELLS = 1 << 12;

  private static final double FINE_CELLS = 1 << 15;
  private static final double EXACT_CELLS = 1 << 18;

  /** What lies on the nodes of the meshes. */
  private enum Alignment {
    NONE,
    /** The ends of the tie. */
    ENDS,
    /** Those, and every atom. */
    ATOMS,
    /** Those, and the loss has nothing but atoms. */
    EVERYTHING
  }

  /** The sums of the lines that tie with the value at risk. The last may be infinite. */
  private record Tie(double first, double last) {
    boolean isRange() {
      return last - first > 1e-9 * first;
    }

    double[] ends() {
      return DoubleStream.of(first, last).filter(Double::isFinite).toArray();
    }
  }

  /**
   * Returns the part of each line, by its index; {@code lineVar} is the value at risk of their sum.
   */
  Map<Integer, Estimate> around(Estimate lineVar) {
    if (lines.enumerated().isPresent()) {
      EnumeratedLoss all = lines.enumerated().get();
      return lines.lineMeans().keySet().stream()
          .collect(Collectors.toMap(line -> line, line -> all.allocation(line, total, exceedance)));
    }
    Tie tie = tie(lineVar);
    double top = 1.05 * Arrays.stream(tie.ends()).max().orElseThrow() + lineVar.error();
    Map<Integer, Double> means = lines.lineMeans();
    List<Integer> finite =
        means.keySet().stream()
            .filter(line -> requireNonNull(means.get(line)) < POSITIVE_INFINITY)
            .toList();
    List<Double> finiteMeans = finite.stream().map(means::get).toList();
    List<Estimate> limits =
        top == 0
            ? finiteMeans.stream()
                .map(mean -> Loss.moment(mean / (tie.isRange() ? 1 : exceedance)))
                .toList()
            : limits(tie, top, finite, finiteMeans);
    Map<Integer, Estimate> parts = new TreeMap<>();
    for (int line : means.keySet()) {
      parts.put(
          line,
          finite.contains(line)
              ? limits.get(finite.indexOf(line))
              : Estimate.exact(POSITIVE_INFINITY));
    }
    return parts;
  }

  /**
   * A value at risk within its error of where a stop-loss holds the loss ties with all that it
   * holds.
   */
  private Tie tie(Estimate lineVar) {
    double reach = lineVar.error() + 1e-12 * lineVar.value();
    for (int i = 0; i < total.segments(); i++) {
      if (total.slope(i) == 0
          && lineVar.value() + reach >= total.start(i)
          && lineVar.value() - reach <= total.end(i)) {
        return new Tie(total.start(i), total.end(i));
      }
    }
    return new Tie(lineVar.value(), lineVar.value());
  }

  private List<Estimate> limits(Tie tie, double top, List<Integer> finite, List<Double> means) {
    double usual = Extrapolation.firstStep(lines, top);
    double step = usual;
    Alignment alignment = Alignment.NONE;
    boolean hasAtoms = hasAtomsNear(tie, top);
    double[] ends = tie.isRange() ? tie.ends() : new double[0];
    OptionalDouble exact = RoundedLoss.exactStep(lines, top / EXACT_CELLS, ends);
    if (exact.isPresent()
        && Extrapolation.affords(lines, exact.getAsDouble() / 2, top)
        && hasAtoms) {
      alignment = Alignment.EVERYTHING;
      step = exact.getAsDouble();
    } else if (hasAtoms) {
      // The meshes must part neighbouring atoms, which differ in how the lines make them up.
      double finest = top / FINE_CELLS / 2;
      OptionalDouble all = lines.unitWith(finest, ends);
      double unit = all.orElseGet(() -> roundUnit(ends, finest));
      alignment = all.isPresent() ? Alignment.ATOMS : unit > 0 ? Alignment.ENDS : Alignment.NONE;
      double wanted = all.isPresent() ? Math.min(unit / 2, usual) : 2 * top / FINE_CELLS;
      step =
          unit > 0
              ? unit / Math.max(1, Elementary.binaryCeiling(unit / wanted))
              : Extrapolation.stepNear(lines, wanted, finest);
      for (; step < usual && !Extrapolation.affords(lines, step / 8, top); step *= 2) {
        alignment =
            alignment != Alignment.NONE && 2 * step <= unit ? Alignment.ENDS : Alignment.NONE;
      }
    }
    Alignment onNodes = alignment;
    // Atoms beside the nodes may give all meshes one bias, which their differences do not show.
    double hidden = hasAtoms && alignment.compareTo(Alignment.ATOMS) < 0 ? PRECISION.relative() : 0;
    return Extrapolation.of(
            lines,
            top,
            step,
            mesh -> onMesh(mesh, tie, onNodes, finite, means),
            found -> found.stream().allMatch(PRECISION::isSettledBy))
        .stream()
        .map(part -> part.widen(hidden * Math.abs(part.value())))
        .toList();
  }

  /** A unit of the ends of a tie, and of as many round amounts as fit; 0 if there is none. */
  private double roundUnit(double[] ends, double finest) {
    Atoms held = Atoms.of(ends, Matrices.filled(ends.length, 1));
    Atoms landmarks = lines.landmarks();
    for (int index : landmarks.heaviest(ends.length == 0 ? 0 : 16)) {
      Atoms more = held.plus(Atoms.single(landmarks.position(index), 1));
      held = more.commonUnit(16 * finest).isPresent() ? more : held;
    }
    return held.commonUnit(finest).orElse(0);
  }

  private boolean hasAtomsNear(Tie tie, double top) {
    double atomic = lines.atomicShare();
    if (atomic < 1e-6 * exceedance || (atomic > 0.01 && tie.isRange())) {
      return atomic > 0.01;
    }
    double step = Extrapolation.stepNear(lines, top / PROBE_CELLS, top / Extrapolation.MOST_CELLS);
    Mesh mesh = Mesh.covering(top, step, Mesh.Rounding.SPREAD);
    return spike(mesh, lines.masses(mesh).values(), tie, Math::max, node -> 0) > 1e-5 * exceedance;
  }

  /**
   * By how much the nodes near the ends of the tie stand out from their neighbours.
   *
   * @param level takes the level of the neighbours from those on either side
   * @param placed gives what is known to lie exactly on the node of an end
   */
  private static double spike(
      Mesh mesh, double[] masses, Tie tie, DoubleBinaryOperator level, IntToDoubleFunction placed) {
    double sum = 0;
    for (double end : tie.ends()) {
      int node = (int) Math.rint(end / mesh.step());
      for (int k = Math.max(3, node - 2); k <= node + 2 && k + 2 < masses.length; k++) {
        double excess = masses[k] - level.applyAsDouble(masses[k - 2], masses[k + 2]);
        sum += Math.max(0, k == node ? excess - placed.applyAsDouble(k) : excess);
      }
    }
    return sum;
  }

  private static double standsOut(double[] masses, int node) {
    return Math.max(0, masses[node] - Math.min(masses[node - 2], masses[node + 2]));
  }

  /**
   * The mass that may lie on either side of an end. An atom on its node stays there, rounded both
   * ways.
   */
  private double unplaced(Mesh mesh, double[] masses, Tie tie, Alignment alignment) {
    if (!tie.isRange() || alignment == Alignment.ATOMS || alignment == Alignment.EVERYTHING) {
      return 0;
    }
    double all = Math.min(lines.atomicShare(), spike(mesh, masses, tie, Math::min, node -> 0));
    if (alignment == Alignment.NONE || all < 1e-7 * exceedance) {
      return all;
    }
    double[] up = lines.masses(new Mesh(mesh.step(), mesh.cells(), Mesh.Rounding.UP)).values();
    double[] down = lines.masses(new Mesh(mesh.step(), mesh.cells(), Mesh.Rounding.DOWN)).values();
    return spike(
        mesh, masses, tie, Math::min, node -> Math.min(standsOut(up, node), standsOut(down, node)));
  }

  private List<Estimate> onMesh(
      Mesh mesh, Tie tie, Alignment alignment, List<Integer> finite, List<Double> means) {

    Mesh.Masses masses = lines.masses(mesh);
    Map<Integer, double[]> shares = lines.shares(mesh);
    double[] chances = masses.values();
    double cut = placeOf(chances, 1 - exceedance);
    double first = tie.first() / mesh.step();
    double last = tie.last() / mesh.step();
    double before = below(chances, first, alignment);
    double tied =
        last == POSITIVE_INFINITY ? 1 - before : through(chances, last, alignment) - before;
    // The share of the tied periods that lie outside the tail.
    double spared = tied > 0 ? Elementary.clamp((1 - exceedance - before) / tied, 0, 1) : 0;
    double unsure = masses.error() + unplaced(mesh, chances, tie, alignment);
    List<Estimate> parts = new ArrayList<>();
    for (int i = 0; i < finite.size(); i++) {
      double mean = means.get(i);
      double[] share = requireNonNull(shares.get(finite.get(i)));
      double outside =
          !tie.isRange()
              ? upTo(share, cut)
              : (1 - spared) * below(share, first, alignment)
                  + spared * (last == POSITIVE_INFINITY ? mean : through(share, last, alignment));
      parts.add(
          new Estimate(
              (mean - outside) / exceedance,
              unsure * Math.min(mesh.top(), 10 * mean) / exceedance));
    }
    return parts;
  }

  /**
   * The sum before a place. Of its own node it has no atom, and half of what a density puts there.
   */
  private static double below(double[] values, double place, Alignment alignment) {
    if (place == 0 || alignment == Alignment.NONE) {
      return place == 0 ? 0 : upTo(values, place + 0.5);
    }
    int node = (int) Math.rint(place);
    return upTo(values, node) + (alignment == Alignment.EVERYTHING ? 0 : values[node - 1] / 2);
  }

  /** The same with the atom. */
  private static double through(double[] values, double place, Alignment alignment) {
    return upTo(
        values,
        alignment == Alignment.NONE
            ? place + 0.5
            : Math.rint(place) + (alignment == Alignment.EVERYTHING ? 1 : 1.5));
  }

  /** The sum of the first values, where the place may cut one. */
  private static double upTo(double[] values, double place) {
    int whole = (int) Math.min(place, values.length - 1);
    return Arrays.stream(values, 0, whole).sum() + (place - whole) * values[whole];
  }

  private static double placeOf(double[] masses, double level) {
    double below = 0;
    int k = 0;
    while (k < masses.length - 1 && below + masses[k] < level) {
      below += masses[k++];
    }
    return k + Elementary.clamp((level - below) / Math.max(masses[k], Double.MIN_NORMAL), 0, 1);
  }
}
