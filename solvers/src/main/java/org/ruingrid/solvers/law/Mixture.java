package org.ruingrid.solvers.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** One of several laws, chosen at random. */
record Mixture(List<Component> components) implements Law {
  record Component(Law law, double weight) {}

  /**
   * Drops the components without weight, whose tails must not count, and joins laws that are all
   * discrete.
   */
  static Law of(List<Law> laws, double[] weights) {
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        components.add(new Component(laws.get(i), weights[i]));
      }
    }
    if (components.size() == 1) {
      return components.get(0).law();
    }
    Mixture mixture = new Mixture(List.copyOf(components));
    return components.stream().allMatch(component -> component.law() instanceof Discrete)
        ? new Discrete(mixture.atoms())
        : mixture;
  }

  /** The mixture of what a function makes of each component. */
  Law map(UnaryOperator<Law> change) {
    return of(laws().map(change).toList(), weights());
  }

  private double average(ToDoubleFunction<Law> property) {
    double sum = 0;
    for (Component component : components) {
      sum += component.weight() * property.applyAsDouble(component.law());
    }
    return sum;
  }

  private Stream<Law> laws() {
    return components.stream().map(Component::law);
  }

  private double[] weights() {
    return components.stream().mapToDouble(Component::weight).toArray();
  }

  @Override
  public double survival(double y) {
    return average(law -> law.survival(y));
  }

  @Override
  public double stopLoss(double y) {
    return average(law -> law.stopLoss(y));
  }

  @Override
  public double layer(double from, double to) {
    return average(law -> law.layer(from, to));
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    return average(law -> law.tiltedLayer(s, power, from, to));
  }

  @Override
  public double mgfMinusOne(double s) {
    return average(law -> law.mgfMinusOne(s));
  }

  @Override
  public double tailRate() {
    return laws().mapToDouble(Law::tailRate).min().orElseThrow();
  }

  @Override
  public double maximum() {
    return laws().mapToDouble(Law::maximum).max().orElseThrow();
  }

  @Override
  public double scale() {
    return average(Law::scale) / average(law -> law.scale() > 0 ? 1 : 0);
  }

  @Override
  public Atoms atoms() {
    Atoms all = Atoms.NONE;
    for (Component component : components) {
      all = all.plus(component.law().atoms().map(y -> y, component.weight()));
    }
    return all;
  }

  @Override
  public DoubleStream densityJumps() {
    return laws().flatMapToDouble(Law::densityJumps);
  }

  @Override
  public Optional<PhaseType> phaseType() {
    List<PhaseType> chains = laws().flatMap(law -> law.phaseType().stream()).toList();
    return chains.size() == components.size()
        ? Optional.of(PhaseType.mixture(chains, weights()))
        : Optional.empty();
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var index = GuideTableDiscreteSampler.of(random, weights());
    List<DoubleSupplier> samplers = laws().map(law -> law.sampler(random)).toList();
    return () -> samplers.get(index.sample()).getAsDouble();
  }

  @Override
  public Law times(double factor) {
    return map(law -> law.times(factor));
  }
}
