package org.ruingrid.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.numerics.Spectrum;
import org.ruingrid.solvers.numerics.Stencil;
import org.ruingrid.sweep.tree.NumberText;

/** The innermost loops. They take their vector form if the JVM has the vector module. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmarks {
  private static final int NODES = 1601;
  private static final int STEPS = 4096;

  private final double[] values = new SplittableRandom(1).doubles(NODES).toArray();
  private final double[] results = new double[NODES];
  private final Convolution convolution = new Convolution(Arrays.copyOf(values, 400), -8, NODES);
  private final Stencil stencil = new Stencil(heatEquation());
  private final byte[] text = new byte[NumberText.WIDTH];

  private static Stencil.Weights heatEquation() {
    Stencil.Weights weights = new Stencil.Weights(NODES);
    Arrays.fill(weights.below, 0.25);
    Arrays.fill(weights.centre, 0.5);
    Arrays.fill(weights.above, 0.25);
    Arrays.fill(weights.exposure, 1e-6);
    return weights;
  }

  /** One step of the ruin recursion. */
  @Benchmark
  public double[] convolution() {
    convolution.apply(values, results);
    return results;
  }

  /** A damped transform there and back, as a compound sum needs it. */
  @Benchmark
  public double[] transform() {
    return Spectrum.ofDamped(values, 1e-3, 4096).toUndamped(0, NODES, 1e-3);
  }

  /** One time step of the explicit scheme. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double[] stencil() {
    return stencil.advance(values, STEPS, () -> 1);
  }

  /** One number of a table. */
  @Benchmark
  @OperationsPerInvocation(NODES)
  public int numberText() {
    int length = 0;
    for (double value : values) {
      length += NumberText.write(value, text, 0);
    }
    return length;
  }
}
