package org.ruingrid.solvers.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LatticeTest {
  @Test
  void aParetoTailOnFineCellsIsItsLayersInClosedForm() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double shape = trial % 10 == 0 ? 1 : Math.exp(random.nextDouble(-2, 3));
      double theta = Math.pow(10, random.nextDouble(-3, 9));
      Pareto law = new Pareto(shape, theta, trial % 2 * theta);
      double from = law.start() + trial % 3 * theta;
      // Every fourth step is near the widest that the series takes.
      double step = (1 + trial % 3) * theta / Math.max(1, shape) / 8.001 / Math.pow(10, trial % 4);

      double[] tail = Lattice.tail(law, from, step, 100);

      for (int k = 0; k < tail.length; k++) {
        double low = from + k * step;
        double high = low + step;
        assertThat(tail[k]).isCloseTo(law.layer(low, high) / (high - low), withinPercentage(1e-11));
      }
    }
  }
}
