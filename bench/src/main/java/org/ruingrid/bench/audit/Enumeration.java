package org.ruingrid.bench.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The exact joint law of one line's round claims and its layers' losses, claim by claim. */
final class Enumeration {
  private static final int MOST_STEPS = 600_000;
  private static final double NEGLIGIBLE = 1e-17;

  private Enumeration() {}

  /** Sums in ticks. A layer's sum stops where its aggregate limit is used up. */
  private record State(long gross, long first, long second, long third) {
    State plus(State claim, long[] caps) {
      return new State(
          gross + claim.gross,
          Math.min(caps[0], first + claim.first),
          Math.min(caps[1], second + claim.second),
          Math.min(caps[2], third + claim.third));
    }

    double[] losses() {
      return new double[] {Unit.ofTicks(first), Unit.ofTicks(second), Unit.ofTicks(third)};
    }
  }

  /** Empty if the line has too many outcomes. The premiums' ranges carry over to the figures. */
  static Optional<PeriodLaw> of(Line line, View view, List<Range> premiums) {
    return states(line)
        .map(
            states -> {
              List<Outcomes> ends =
                  Stream.<ToDoubleFunction<Range>>of(Range::low, Range::high)
                      .map(end -> premiums.stream().mapToDouble(end).toArray())
                      .map(prices -> outcomes(states, line, view, prices))
                      .toList();
              double[] amounts = ends.get(1).amounts();
              return new Approximations(
                  "enumeration", ends, Approximations::hull, 1e-11, amounts[amounts.length - 1]);
            });
  }

  private static Outcomes outcomes(
      Map<State, Double> states, Line line, View view, double[] premiums) {
    NavigableMap<Double, Double> law = new TreeMap<>();
    states.forEach(
        (state, chance) ->
            law.merge(
                line.settle(Unit.ofTicks(state.gross), state.losses(), premiums).loss(view),
                chance,
                Double::sum));
    List<Double> chances = List.copyOf(law.values());
    return Outcomes.of(law.keySet().stream().mapToDouble(loss -> loss).toArray(), chances::get);
  }

  private static Map<State, Double> oneClaim(Line line) {
    Map<State, Double> claims = new HashMap<>();
    double left = 1;
    for (double y :
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(line.claim().atoms()))
            .sorted()
            .toArray()) {
      long[] losses = new long[3];
      for (int i = 0; i < line.layers().size(); i++) {
        losses[i] = Unit.ticks(line.layers().get(i).cover().loss(line.cut() * y));
      }
      double beyond = line.claim().exceeds(y);
      if (left > beyond) {
        claims.put(new State(Unit.ticks(y), losses[0], losses[1], losses[2]), left - beyond);
      }
      left = beyond;
    }
    return claims;
  }

  private static Optional<Map<State, Double>> states(Line line) {
    long[] caps = new long[3];
    for (int i = 0; i < line.layers().size(); i++) {
      caps[i] =
          Unit.ticks(line.layers().get(i).deductible() + line.layers().get(i).aggregateLimit());
    }
    int most = (int) line.count().mean();
    while (line.count().probability(most + 1) > 1e-14 && most < 200) {
      most++;
    }
    if (most >= 200) {
      return Optional.empty();
    }
    double[] counts =
        IntStream.rangeClosed(0, most).mapToDouble(line.count()::probability).toArray();
    Map<State, Double> claims = oneClaim(line);
    Map<State, Double> total = new HashMap<>();
    Map<State, Double> given = Map.of(new State(0, 0, 0, 0), 1.0);
    long steps = 0;
    for (int n = 0; n <= most; n++) {
      double later = Arrays.stream(counts, n + 1, most + 1).sum();
      Map<State, Double> next = new HashMap<>();
      for (Map.Entry<State, Double> state : given.entrySet()) {
        total.merge(state.getKey(), counts[n] * state.getValue(), Double::sum);
        if (later * state.getValue() > NEGLIGIBLE) {
          steps += claims.size();
          claims.forEach(
              (claim, chance) ->
                  next.merge(
                      state.getKey().plus(claim, caps), chance * state.getValue(), Double::sum));
        }
      }
      if (steps > MOST_STEPS) {
        return Optional.empty();
      }
      given = next;
    }
    return Optional.of(total);
  }
}
