package org.ruingrid.solvers.loss;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The part of a claim's law that has a density, up to a cap. Its tail is fitted on panels that are
 * halved until they fit. A tail is monotone, so even the narrowest peak shows as a step, and the
 * halving finds it.
 */
final class Density implements Measure {
  static final Density NONE = new Density(List.of(), 0, 0);

  /**
   * A panel fits to this share of the tail; the last terms of its series have about 40 roundings.
   */
  private static final double FIT = 2e-14;

  /** A law rounds its argument by up to this share, which a steep tail turns into noise. */
  private static final double JITTER = 4e-14;

  private static final int MOST_PANELS = 4096;

  private final Panel[] panels;
  private final double[] ends;
  private final double[] integralFrom;
  private final double mass;
  private final double misfit;

  private Density(List<Panel> panels, double mass, double misfit) {
    this.panels = panels.toArray(new Panel[0]);
    this.mass = mass;
    this.misfit = misfit;
    ends = panels.stream().mapToDouble(panel -> panel.to).toArray();
    integralFrom = new double[ends.length + 1];
    for (int i = ends.length - 1; i >= 0; i--) {
      integralFrom[i] = integralFrom[i + 1] + this.panels[i].integralFrom(0);
    }
  }

  static Density of(Law law, Atoms atoms, double cap) {
    if (atoms.isComplete()) {
      return NONE;
    }
    double end = Math.min(cap, law.maximum());
    double beyond = law.survival(end) - atoms.massAbove(end);
    DoubleUnaryOperator tail = y -> law.survival(y) - atoms.massAbove(y) - beyond;
    double mass = tail.applyAsDouble(0);
    if (!(mass > 0)) {
      return NONE;
    }
    Fitting fitting = new Fitting(law, tail, Math.min(law.scale(), end));
    double from = 0;
    for (double to :
        DoubleStream.concat(law.densityJumps().filter(y -> y < end), DoubleStream.of(end))
            .sorted()
            .toArray()) {
      fitting.cover(from, to);
      from = to;
    }
    return new Density(fitting.panels, mass, fitting.misfit);
  }

  private static final class Fitting {
    final List<Panel> panels = new ArrayList<>();
    double misfit;
    private final Law law;
    private final DoubleUnaryOperator tail;
    private final double scale;

    Fitting(Law law, DoubleUnaryOperator tail, double scale) {
      this.law = law;
      this.tail = tail;
      this.scale = scale;
    }

    void cover(double from, double to) {
      if (!(from < to)) {
        return;
      }
      double width = to - from;
      double size = law.survival(from);
      double atFrom = tail.applyAsDouble(from);
      double atTo = tail.applyAsDouble(to);
      // Far wider than the claims, no polynomial would fit: spare the attempt.
      if (from > 0 || to < 16 * scale) {
        Panel panel = new Panel(tail, from, to);
        // The nodes avoid the ends, where a step could hide.
        double miss =
            Math.max(
                panel.remainder(),
                (Math.abs(panel.at(from) - atFrom) + Math.abs(panel.at(to) - atTo)) / 16);
        double noise = JITTER * to * Math.max(0, atFrom - atTo) / width;
        if (miss <= size * (FIT + 1e-16 * scale / width) + noise
            || size < Double.MIN_NORMAL / FIT
            || panels.size() > MOST_PANELS) {
          panels.add(panel);
          misfit += miss * width;
          return;
        }
      }
      cover(from, from + width / 2);
      cover(from + width / 2, to);
    }
  }

  List<Panel> panels() {
    return List.of(panels);
  }

  /**
   * The integral of the absolute error of the fitted tail, as a share of the tail's own integral.
   */
  double relativeMisfit() {
    return mass == 0 ? 0 : misfit / integralFrom[0];
  }

  @Override
  public double mass() {
    return mass;
  }

  @Override
  public double top() {
    return mass == 0 ? 0 : ends[ends.length - 1];
  }

  @Override
  public double tail(double y) {
    return y <= 0 ? mass : y >= top() ? 0 : panels[Elementary.countAtMost(ends, y)].at(y);
  }

  @Override
  public double stopLoss(double y) {
    if (y <= 0 || y >= top()) {
      return y <= 0 ? integralFrom[0] - y * mass : 0;
    }
    int index = Elementary.countAtMost(ends, y);
    return integralFrom[index + 1] + panels[index].integralFrom(y);
  }

  @Override
  public double growth(double t) {
    return t == 0 ? 0 : growth(new Complex(t, 0)).re();
  }

  /** The integral of e^(sy) - 1, which is s times the transform of the tail. */
  Complex growth(Complex s) {
    double re = 0;
    double im = 0;
    for (Panel panel : panels) {
      Complex part = panel.transform(s);
      re += part.re();
      im += part.im();
    }
    return s.times(new Complex(re, im));
  }
}
