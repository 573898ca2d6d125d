package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.loss.Units;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * The lattices for one finite horizon. Their steps come to divide the unit of round claims, for
 * which Seal's formula is then exact at the nodes; or else the premium that is earned within the
 * horizon.
 */
final class SealMeshes implements Meshes {
  private static final int FIRST_CELLS = 1024;
  private static final int MOST_CELLS = 1 << 20;
  private static final double MOST_WORK = 8e9;
  private static final int MARGIN = 10;
  private static final int POINTS = 6;
  private static final int UNRESOLVED_STEPS = 16;

  private final Portfolio portfolio;
  private final double income;
  private final double aliasing;
  private final double naturalStep;
  private final double firstStep;
  private final double[] kinks;
  private int level;

  SealMeshes(Portfolio portfolio, Demand demand, Tolerance tolerance) {
    aliasing = Elementary.clamp(tolerance.relative() / 300, 1e-11, 1e-6);
    this.portfolio = portfolio;
    income = portfolio.premium() * demand.longestHorizon();
    naturalStep = portfolio.claim().scale() / 2;
    double wanted = Math.max(naturalStep, (demand.reach() + income) / FIRST_CELLS);
    Atoms atoms = portfolio.claim().atoms();
    double unit = Units.dominant(atoms, wanted / 64);
    double round = 0;
    for (int i = atoms.countAtMost(0); i < atoms.size() && unit > 0; i++) {
      round += Units.holds(unit, atoms.position(i)) ? atoms.mass(i) : 0;
    }
    boolean isRound = round > portfolio.claim().survival(0) / 2;
    double length = isRound ? unit : income;
    firstStep =
        length >= wanted
            ? length / Math.ceil(length / wanted)
            : length * Elementary.binaryCeiling(wanted / length / 2);
    // The curve bends where the capital, or that and all the premium, is a likely sum of claims.
    DoubleStream sums =
        isRound
            ? DoubleStream.iterate(1, k -> k * unit < demand.reach() + income + unit, k -> k + 1)
                .map(k -> k * unit)
            : Arrays.stream(Lattice.kinks(portfolio.claim()));
    // A capital that takes n claims to reach bends only the n-th derivative.
    double smoothFrom = isRound ? POINTS * atoms.position(atoms.size() - 1) : POSITIVE_INFINITY;
    kinks =
        sums.flatMap(y -> DoubleStream.of(y < smoothFrom ? y : 0, y - income))
            .filter(x -> x > 0)
            .sorted()
            .toArray();
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double step = Math.scalb(firstStep, -level);
    double time = Lattice.snap(income / step);
    double count = Math.ceil(demand.reach() / step) + MARGIN;
    if (level >= needed() && count + time >= MOST_CELLS) {
      return Optional.empty();
    }
    double[] claimTail = Lattice.tail(portfolio.claim(), 0, step, (int) (count + time) + 1);
    SealFormula formula =
        new SealFormula(
            claimTail,
            portfolio.claimRate() * step / portfolio.premium(),
            time,
            (int) count,
            aliasing);
    if (level >= needed() && formula.work() > MOST_WORK) {
      return Optional.empty();
    }
    level++;
    Samples samples = new Samples(formula.ruin(), 0, step, POINTS, kinks);
    double noise = formula.noise();

    double unresolved = step > 1.01 * naturalStep ? UNRESOLVED_STEPS * step : 0;
    return Optional.of(
        List.of(
            new MeshCurve(
                samples::at,
                x ->
                    x < unresolved
                        ? 1
                        : noise + samples.doubt(x) + 2 * aliasing * Math.abs(samples.at(x)),
                time % 1 == 0 && step < 2 * naturalStep
                    ? Lattice.roughness(portfolio.claim())
                    : 1)));
  }
}
