package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.numerics.Stencil;
import org.ruingrid.solvers.numerics.Tridiagonal;

/**
 * Badaoui's equation (4.17) on exactly the mesh that the user gives, with an estimate of that
 * mesh's error.
 */
public final class UtilityMesh {
  /** A cubic needs four nodes. */
  public static final int FEWEST_CELLS = 3;

  private static final double SAFETY = 1.25;

  /**
   * With many steps, the insurance term is computed at this many blocks of them and interpolated
   * between.
   */
  private static final int INSURANCE_BLOCKS = 4096;

  /** ξ at one factor, and the order that this mesh and the two coarser ones show there. */
  public record Point(Estimate xi, Figure observedOrder) {}

  private final Utility problem;
  private final MeshSpec mesh;
  private final Factor factor;
  private final int cells;
  private final long steps;
  private final double step;
  private final double timeStep;

  private UtilityMesh(Utility problem, MeshSpec mesh) {
    Budget.reserveDoubles(
        12 * mesh.cells(),
        "a mesh of " + new BigDecimal(mesh.cells() + 1).toPlainString() + " nodes");
    this.problem = problem;
    this.mesh = mesh;
    factor = problem.market().factor().orElseThrow();
    cells = (int) mesh.cells();
    steps = (long) mesh.steps(problem.timeLeft());
    step = 2 * mesh.halfWidth() / cells;
    timeStep = steps == 0 ? 0 : problem.timeLeft() / steps;
  }

  /** Throws {@link SolverLimitException} if the mesh is unstable or too large. */
  public static List<Point> solve(Utility problem, MeshSpec mesh, double[] factors) {
    Require.that(
        problem.market().factor().isPresent() && problem.market().correlation() == 0,
        "a mesh needs a factor market with a correlation of 0");
    Require.that(mesh.cells() >= FEWEST_CELLS, "a mesh needs at least four nodes");
    for (double z : factors) {
      Require.between("factor", z, -mesh.halfWidth(), mesh.halfWidth());
    }
    UtilityMesh given = new UtilityMesh(problem, mesh);
    if (!given.isStable()) {
      throw new SolverLimitException(given.instability());
    }
    Samples own = given.march();
    Optional<Samples> coarse = usable(problem, mesh.refined(-1));
    Optional<Samples> coarser = coarse.flatMap(unused -> usable(problem, mesh.refined(-2)));
    Samples other = coarse.orElseGet(() -> new UtilityMesh(problem, mesh.refined(1)).march());
    List<Point> points = new ArrayList<>();
    for (double z : factors) {
      double change = Math.abs(own.at(z) - other.at(z));
      double ratio =
          coarser.map(samples -> Math.abs(other.at(z) - samples.at(z)) / change).orElse(4.0);
      double error =
          coarse.isPresent()
              ? change / ((ratio < 4 ? Math.max(ratio, 1.5) : 4) - 1)
              : change * 4 / 3;
      Figure order =
          coarser.isEmpty()
              ? Figure.absent("the two coarser meshes are unstable or have too few nodes")
              : ratio > 0 && Double.isFinite(ratio)
                  ? Figure.of(Math.log(ratio) / Math.log(2))
                  : Figure.absent("the meshes agree exactly");
      points.add(
          new Point(
              new Estimate(
                  own.at(z),
                  SAFETY * error + 1e-15 * Math.sqrt((double) given.steps) * Math.abs(own.at(z))),
              order));
    }
    return points;
  }

  private static Optional<Samples> usable(Utility problem, MeshSpec mesh) {
    return mesh.cells() < FEWEST_CELLS
        ? Optional.empty()
        : Optional.of(new UtilityMesh(problem, mesh))
            .filter(UtilityMesh::isStable)
            .map(UtilityMesh::march);
  }

  private double node(int i) {
    return -mesh.halfWidth() + i * step;
  }

  private boolean isStable() {
    return mesh.scheme() == MeshSpec.Scheme.CRANK_NICOLSON
        || timeStep <= largestStableStep() * (1 + 1e-12);
  }

  /** The centre weight must not be negative, and k g² must not exceed β². */
  private double largestStableStep() {
    double insurance =
        IntStream.rangeClosed(0, 64)
            .mapToDouble(i -> problem.insuranceDecay(problem.timeLeft() * i / 64))
            .max()
            .orElseThrow();
    double variance = factor.volatility() * factor.volatility();
    double largest = POSITIVE_INFINITY;
    for (int i = 0; i <= cells; i++) {
      double leaving =
          variance / (step * step) + Math.pow(problem.market().sharpe(node(i)), 2) / 2 + insurance;
      if (leaving > 0) {
        largest = Math.min(largest, 1 / leaving);
      }
      if (factor.drift(node(i)) != 0) {
        largest = Math.min(largest, variance / Math.pow(factor.drift(node(i)), 2));
      }
    }
    return largest;
  }

  private String instability() {
    if (largestStableStep() == 0) {
      return "the explicit scheme is unstable: with a factor that drifts and has no volatility, the"
          + " largest stable time step is 0; use crank-nicolson";
    }
    return "the explicit scheme is unstable on this mesh; the largest stable time step is "
        + new BigDecimal(largestStableStep())
            .round(new MathContext(6, RoundingMode.DOWN))
            .stripTrailingZeros()
            .toPlainString();
  }

  /**
   * The right side of the equation without its insurance term, and in {@code exposure} the nodes to
   * which that term applies.
   */
  private Tridiagonal operator(double[] exposure) {
    Tridiagonal operator = new Tridiagonal(cells + 1);
    double spread = factor.volatility() * factor.volatility() / (2 * step * step);
    for (int i = 0; i <= cells; i++) {
      boolean isEnd = i == 0 || i == cells;
      if (isEnd && mesh.boundary() == MeshSpec.Boundary.UNIT) {
        continue;
      }
      double flow = factor.drift(node(i)) / step;
      operator.below[i] = isEnd ? (i == 0 ? 0 : -flow) : spread - flow / 2;
      operator.above[i] = isEnd ? (i == 0 ? flow : 0) : spread + flow / 2;
      operator.centre[i] =
          -operator.below[i]
              - operator.above[i]
              - Math.pow(problem.market().sharpe(node(i)), 2) / 2;
      exposure[i] = 1;
    }
    return operator;
  }

  private Samples march() {
    double[] exposure = new double[cells + 1];
    Tridiagonal operator = operator(exposure);
    double[] xi =
        mesh.scheme() == MeshSpec.Scheme.EXPLICIT
            ? explicit(operator, exposure)
            : crankNicolson(operator, exposure);
    return new Samples(xi, -mesh.halfWidth(), step, 4, new double[0]);
  }

  /** Scheme (4.25). */
  private double[] explicit(Tridiagonal operator, double[] exposure) {
    Stencil.Weights weights = new Stencil.Weights(cells + 1);
    for (int i = 0; i <= cells; i++) {
      weights.below[i] = timeStep * operator.below[i];
      weights.centre[i] = 1 + timeStep * operator.centre[i];
      weights.above[i] = timeStep * operator.above[i];
      weights.exposure[i] = timeStep * exposure[i];
    }
    return new Stencil(weights).advance(Matrices.filled(cells + 1, 1), steps, new InsuranceTerm());
  }

  private double[] crankNicolson(Tridiagonal operator, double[] exposure) {
    double[] xi = Matrices.filled(cells + 1, 1);
    double[] centre = operator.centre.clone();
    DoubleSupplier insurance = new InsuranceTerm();
    for (long n = 0; n <= steps; n++) {
      Budget.checkpoint();
      double decay = insurance.getAsDouble();
      for (int i = 0; i <= cells; i++) {
        operator.centre[i] = centre[i] - exposure[i] * decay;
      }
      if (n > 0) {
        operator.stepImplicitly(xi, timeStep / 2);
      }
      if (n < steps) {
        operator.stepExplicitly(xi, timeStep / 2);
      }
    }
    return xi;
  }

  /**
   * The insurance term at the steps 0, 1, 2, …. A moment generating function can cost more than a
   * whole step, so long runs use parabolas, which are exact to 11 digits.
   */
  private final class InsuranceTerm implements DoubleSupplier {
    private final long block = Math.max(1, steps / INSURANCE_BLOCKS);
    private long next;
    private long blockStart;
    private long blockEnd;
    private double atStart;
    private double slope;
    private double bend;

    @Override
    public double getAsDouble() {
      if (next == blockEnd) {
        blockStart = next;
        blockEnd = next + Math.max(1, Math.min(block, steps - next));
        atStart = problem.insuranceDecay(next * timeStep);
        double length = (double) (blockEnd - blockStart);
        double middle =
            length > 1 ? problem.insuranceDecay((next + length / 2) * timeStep) - atStart : 0;
        double end = length > 1 ? problem.insuranceDecay(blockEnd * timeStep) - atStart : 0;
        slope = (4 * middle - end) / length;
        bend = (2 * end - 4 * middle) / (length * length);
      }
      double t = (double) (next++ - blockStart);
      return atStart + t * (slope + t * bend);
    }
  }
}
