package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * Every outcome of a period whose claims take a few amounts, found by adding one claim at a time.
 * It needs no lattice, so the amounts need not be round. It gives up when the outcomes are too
 * many.
 */
final class Enumeration {
  /** An outcome that is less likely than this is left out, and counts towards the error. */
  private static final double NEGLIGIBLE = 1e-24;

  private static final double MOST_ADDITIONS = 1.5e6;
  private static final double MOST_CLAIMS = 100;
  private static final int MOST_AMOUNTS = 200;

  /**
   * One way in which a period may end.
   *
   * @param inLayer what its claims have cost a layer whose annual terms are yet to be applied
   * @param parts for each line, its part of the amount times the chance
   */
  record Outcome(double amount, double inLayer, double chance, double[] parts) {
    private static Outcome of(int line, double amount, double inLayer, double chance) {
      double[] parts = new double[line + 1];
      parts[line] = amount * chance;
      return new Outcome(amount, inLayer, chance, parts);
    }

    double part(int line) {
      return line < parts.length ? parts[line] : 0;
    }

    private double[] mix(double weight, Outcome other, double otherWeight) {
      double[] mixed = new double[Math.max(parts.length, other.parts.length)];
      Arrays.setAll(mixed, line -> weight * part(line) + otherWeight * other.part(line));
      return mixed;
    }

    private Outcome and(Outcome other, double mostInLayer) {
      return new Outcome(
          Decimals.sum(amount, other.amount),
          Math.min(mostInLayer, Decimals.sum(inLayer, other.inLayer)),
          chance * other.chance,
          mix(other.chance, other, chance));
    }

    private Outcome or(Outcome alike) {
      return new Outcome(amount, inLayer, chance + alike.chance, mix(1, alike, 1));
    }

    private Outcome times(double weight) {
      return new Outcome(amount, inLayer, chance * weight, mix(weight, this, 0));
    }
  }

  /** Sums that differ in their last bits only are one outcome. */
  private record Key(long amount, long inLayer) {
    static Key of(Outcome outcome) {
      return new Key(digits(outcome.amount), digits(outcome.inLayer));
    }

    private static long digits(double x) {
      return (Double.doubleToLongBits(x) + 16) >> 5;
    }

    /** Round amounts end in many zero bits, which would crowd a hash table. */
    @Override
    public int hashCode() {
      return Long.hashCode((amount * 0x9E3779B97F4A7C15L + inLayer) * 0xBF58476D1CE4E5B9L);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && amount == key.amount && inLayer == key.inLayer;
    }
  }

  private final Map<Key, Outcome> outcomes = new LinkedHashMap<>();
  private double missed;
  private double reach;

  private Enumeration() {}

  /** The sum of some claims, of which one line may have a layer with annual terms. */
  static Optional<Enumeration> of(
      ClaimCount count, List<ClaimKind> kinds, Optional<AnnualLayer> layer) {
    if (count.mean() + Math.sqrt(count.variance()) > MOST_CLAIMS
        || !kinds.stream().allMatch(kind -> hasFewAmounts(kind.amount()))
        || !layer.map(own -> hasFewAmounts(own.claim())).orElse(true)) {
      return Optional.empty();
    }
    Enumeration claim = new Enumeration();
    for (ClaimKind kind : kinds) {
      claim.addClaims(kind, Bend.IDENTITY, Bend.ZERO);
    }
    if (layer.isEmpty()) {
      return claim.compound(count, 0);
    }
    AnnualLayer own = layer.get();
    Bend yearly = own.yearly();
    claim.addClaims(
        new ClaimKind(own.line(), own.weight(), own.claim()), own.outside(), own.toLayer());
    return claim
        .compound(count, yearly.lastSlope() == 0 ? yearly.lastKnot() : POSITIVE_INFINITY)
        .map(sum -> sum.settle(own.line(), yearly));
  }

  private static boolean hasFewAmounts(Law law) {
    Atoms atoms = law.atoms();
    return atoms.totalMass() > 1 - 1e-14
        && atoms.size() <= MOST_AMOUNTS
        && law.maximum() <= atoms.position(atoms.size() - 1);
  }

  private void addClaims(ClaimKind kind, Bend cost, Bend toLayer) {
    Atoms atoms = kind.amount().atoms();
    for (int i = 0; i < atoms.size(); i++) {
      double x = atoms.position(i);
      Outcome one =
          Outcome.of(
              kind.line(), cost.exactlyAt(x), toLayer.exactlyAt(x), kind.weight() * atoms.mass(i));
      add(one);
      reach = Math.max(reach, one.amount + one.inLayer);
    }
  }

  private void add(Outcome outcome) {
    outcomes.merge(Key.of(outcome), outcome, Outcome::or);
  }

  private Optional<Enumeration> compound(ClaimCount count, double mostInLayer) {
    NavigableMap<Integer, Double> chances = count.likelyValues(NEGLIGIBLE);
    int most = chances.lastKey();
    double[] atLeast = new double[most + 2];
    for (int n = most; n >= 0; n--) {
      atLeast[n] = atLeast[n + 1] + chances.getOrDefault(n, 0.0);
    }
    Enumeration total = new Enumeration();
    total.reach = most * reach;
    boolean isWhole = count.variance() == 0 || chances.size() == 1 - count.size();
    // Beyond the counts that are kept, the chances fall at least as fast as on the way there.
    total.missed = isWhole ? 0 : (most + 1) * NEGLIGIBLE;
    Enumeration sum = new Enumeration();
    sum.add(Outcome.of(0, 0, 0, 1));
    double additions = 0;
    for (int n = 0; n <= most; n++) {
      additions += sum.outcomes.size() * (outcomes.size() + 1.0);
      if (additions > MOST_ADDITIONS) {
        return Optional.empty();
      }
      if (n > 0) {
        sum = sum.convolve(this, mostInLayer, NEGLIGIBLE / atLeast[n]);
        total.missed += sum.missed * atLeast[n];
      }
      double chance = chances.getOrDefault(n, 0.0);
      if (chance > 0) {
        sum.outcomes().forEach(outcome -> total.add(outcome.times(chance)));
      }
    }
    return Optional.of(total);
  }

  private Enumeration convolve(Enumeration other, double mostInLayer, double least) {
    Budget.checkpoint();
    Enumeration sum = new Enumeration();
    for (Outcome one : outcomes()) {
      for (Outcome two : other.outcomes()) {
        if (one.chance * two.chance < least) {
          sum.missed += one.chance * two.chance;
        } else {
          sum.add(one.and(two, mostInLayer));
        }
      }
    }
    return sum;
  }

  /** Applies the annual terms of a line's layer. */
  private Enumeration settle(int line, Bend yearly) {
    Enumeration settled = new Enumeration();
    for (Outcome outcome : outcomes()) {
      settled.add(outcome.and(Outcome.of(line, yearly.exactlyAt(outcome.inLayer), 0, 1), 0));
    }
    settled.missed = missed;
    settled.reach = reach + yearly.at(reach);
    return settled;
  }

  /** The sum with an independent loss. */
  Optional<Enumeration> plus(Enumeration other) {
    if ((double) outcomes.size() * other.outcomes.size() > MOST_ADDITIONS) {
      return Optional.empty();
    }
    Enumeration sum = convolve(other, 0, NEGLIGIBLE);
    sum.missed += missed + other.missed;
    sum.reach = reach + other.reach;
    return Optional.of(sum);
  }

  /** What a bend makes of the loss of one line. */
  Enumeration bent(int line, Bend bend) {
    Enumeration bent = new Enumeration();
    for (Outcome outcome : outcomes()) {
      bent.add(Outcome.of(line, bend.exactlyAt(outcome.amount), 0, outcome.chance));
    }
    bent.missed = missed;
    bent.reach = bend.at(reach);
    return bent;
  }

  Collection<Outcome> outcomes() {
    return outcomes.values();
  }

  /** The chance of what was left out. */
  double missed() {
    return missed;
  }

  /** A bound on the mean amount of what was left out. */
  double reach() {
    return 2 * reach;
  }
}
