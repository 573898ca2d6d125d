package org.ruingrid.solvers.ruin;

import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.loss.ClaimTransform;

/** Ever longer sums of a Laplace transform, in place of ever finer meshes. */
public final class Inversions implements Meshes {
  private static final int FIRST_TERMS = 128;

  /** The most atoms times points that one sum may take: a few seconds. */
  private static final double MOST_WORK = 5e7;

  /** A transform of the ruin curve of one horizon. */
  public interface Transform {
    /** The curve from so many points, with all of its error as its residual. */
    MeshCurve curve(Bromwich line, int terms);

    /** Whether a sum of so many points is within the limits. */
    boolean affords(Bromwich line, int terms);
  }

  private final Transform transform;
  private final double scale;
  private double reach;
  private int terms;

  /** Starts. {@code scale} stands in for a reach of 0. */
  public Inversions(Transform transform, double scale) {
    this.transform = transform;
    this.scale = scale;
  }

  /** Whether evaluating a claim's transform at so many points is within the limits. */
  public static boolean affords(ClaimTransform claim, Bromwich line, int terms) {
    return (double) terms * claim.cost(line.point(terms).abs()) <= MOST_WORK;
  }

  @Override
  public int needed() {
    return 1;
  }

  @Override
  public Estimate combine(double[] values, double roughness) {
    return Estimate.exact(values[0]);
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    Bromwich line = new Bromwich(demand.reach() > 0 ? demand.reach() : scale);
    // Once the far questions have left, few terms serve the nearer ones again.
    boolean isNearer = terms == 0 || line.reach() < reach / 2;
    int wanted = isNearer ? FIRST_TERMS : 2 * terms;
    if (terms > 0 && !transform.affords(line, wanted)) {
      return Optional.empty();
    }
    reach = isNearer ? line.reach() : reach;
    terms = wanted;
    return Optional.of(List.of(transform.curve(line, terms)));
  }
}
