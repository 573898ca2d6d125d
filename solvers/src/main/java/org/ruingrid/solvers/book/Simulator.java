package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Simulates the losses of books. It remembers their claims and the effect of each layer on them, so
 * a neighbouring programme costs a few additions a period. Nothing that it remembers changes a
 * result. One thread uses it.
 */
public final class Simulator {
  private static final long MOST_DOUBLES =
      Math.min(12 << 20, Runtime.getRuntime().maxMemory() / 128);

  /**
   * The losses of many periods. The arrays may be shared, and are good until the next call.
   *
   * @param parts the loss of each line, and then that of the book's stop-loss if it has one
   */
  public record Sample(double[] total, List<double[]> parts) {}

  /** A layer's recovery times one factor, plus its reinstatements times another. */
  private record Effect(
      Years.Key years, double cut, Cover.Layer layer, double onRecovery, double premium) {}

  /** The sums of the losses to a layer, whatever its annual terms. */
  private record Place(Years.Key years, double cut, double retention, double limit) {}

  private record Reaching(Years.Key years, double threshold) {}

  private record Ranks(Dependence.Copula copula, Draws draws) {}

  private final Prices prices;
  private final Map<Object, Object> remembered = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Object, Long> sizes = new HashMap<>();
  private long held;
  private double[] scratch = {};

  /** The last sum of a gross loss and all layers but the top one, and what it is made of. */
  private double[] lower = {};

  private List<Object> lowerTerms = List.of();

  public Simulator(Prices prices) {
    this.prices = prices;
  }

  private <T> T remember(Object key, T value, long doubles) {
    remembered.put(key, value);
    held += doubles - Objects.requireNonNullElse(sizes.put(key, doubles), 0L);
    for (Iterator<Object> oldest = remembered.keySet().iterator();
        held > MOST_DOUBLES && remembered.size() > 1;
        oldest.remove()) {
      held -= requireNonNull(sizes.remove(oldest.next()));
    }
    return value;
  }

  public Sample losses(Book book, View view, Draws draws, Tolerance tolerance) {
    List<double[]> parts = new ArrayList<>();
    boolean isStopped = book.stopLoss().isPresent() && view != View.GROSS;
    double[] seen = new double[isStopped ? draws.paths() : 0];
    for (int i = 0; i < book.lines().size(); i++) {
      LineYears line = new LineYears(book, i, draws, tolerance);
      if (scratch.length != draws.paths()) {
        scratch = new double[draws.paths()];
      }
      double[] own =
          line.loss(view, book.lines().size() == 1 ? scratch : new double[draws.paths()]);
      UnaryOperator<double[]> order =
          book.dependence() instanceof Dependence.Copula copula
              ? Ranking.onto(
                  ranks(copula, draws)[i],
                  view == View.NET ? own : line.loss(View.NET, new double[own.length]))
              : losses -> losses;
      parts.add(order.apply(own));
      if (isStopped) {
        Matrices.addScaled(seen, 1, order.apply(line.claimsLeft(new double[own.length])));
      }
    }
    if (parts.size() == 1 && book.stopLoss().isEmpty()) {
      return new Sample(parts.get(0), parts);
    }
    if (book.stopLoss().isPresent()) {
      Bend recovery = book.stopLoss().get().recovery();
      parts.add(
          isStopped
              ? Arrays.stream(seen)
                  .map(claims -> (view == View.NET ? -1 : 1) * recovery.at(claims))
                  .toArray()
              : new double[draws.paths()]);
    }
    double[] total = new double[draws.paths()];
    parts.forEach(part -> Matrices.addScaled(total, 1, part));
    return new Sample(total, parts);
  }

  private int[][] ranks(Dependence.Copula copula, Draws draws) {
    Ranks key = new Ranks(copula, draws);
    return remembered.get(key) instanceof int[][] known
        ? known
        : remember(
            key, Ranking.draw(copula, draws), (long) draws.paths() * copula.correlation().size());
  }

  /**
   * For each of some ascending horizons, passes on the capital that each path needs to survive it.
   */
  public void deficits(
      Book book,
      double premium,
      Draws draws,
      Tolerance tolerance,
      double[] horizons,
      BiConsumer<Double, double[]> visitor) {
    double[] sum = new double[draws.paths()];
    double[] worst = new double[draws.paths()];
    int period = 0;
    for (double horizon : horizons) {
      for (; period < horizon; period++) {
        double[] losses = losses(book, View.NET, draws.at(period), tolerance).total();
        for (int i = 0; i < sum.length; i++) {
          sum[i] += losses[i] - premium;
          worst[i] = Math.max(worst[i], sum[i]);
        }
      }
      visitor.accept(horizon, worst);
    }
  }

  /** Whether a moment of the loss, of order 1 or 2, is infinite: no sample can show that. */
  public static boolean lacksMoment(Book book, View view, int order) {
    for (Line line : book.lines()) {
      Programme programme = line.programme();
      double kept = programme.keptPerClaim().lastSlope();
      for (Cover.Layer layer : programme.annualLayers()) {
        kept -=
            layer.share()
                * layer.loss(programme.cut()).lastSlope()
                * layer.terms().paid().lastSlope();
      }
      kept *=
          programme.stopLoss().map(cover -> cover.left().lastSlope()).orElse(1.0)
              * book.stopLoss().map(cover -> cover.left().lastSlope()).orElse(1.0);
      double slope = view == View.GROSS ? 1 : view == View.NET ? kept : 1 - kept;
      if (slope > 1e-14
          && line.count().mean() > 0
          && (order == 1 ? line.claim().mean() : line.claim().secondMoment())
              == POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** One line in the periods of one draw. */
  private final class LineYears {
    private final Book book;
    private final Line line;
    private final Programme programme;
    private final Tolerance tolerance;
    private final Years.Key key;
    private final Years years;

    LineYears(Book book, int index, Draws draws, Tolerance tolerance) {
      this.book = book;
      this.tolerance = tolerance;
      line = book.lines().get(index);
      programme = line.programme();
      Require.that(
          programme.defaultProbability() == 0,
          "default_probability is not offered in a simulation");
      key =
          new Years.Key(
              line.claim(),
              line.count(),
              book.isShocked(line) ? ((Dependence.CommonShock) book.dependence()).variance() : 0,
              draws,
              index);
      double threshold =
          programme.layers().isEmpty() || programme.cut() == 0
              ? POSITIVE_INFINITY
              : thresholdOf(programme.layers().get(0));
      if (remembered.get(key) instanceof Years known && known.threshold() <= threshold) {
        years = known;
      } else {
        Years drawn = Years.draw(key, threshold);
        years = remember(key, drawn, drawn.doubles());
      }
    }

    private double thresholdOf(Cover.Layer layer) {
      return layer.retention() / programme.cut() * (1 - 1e-12);
    }

    private double[] toLayer(Cover.Layer layer) {
      Place place = new Place(key, programme.cut(), layer.retention(), layer.limit());
      if (remembered.get(place) instanceof double[] known) {
        return known;
      }
      Reaching reaching = new Reaching(key, thresholdOf(layer));
      Years large = years;
      if (remembered.get(reaching) instanceof Years known) {
        large = known;
      } else if (reaching.threshold() > 1.5 * years.threshold()) {
        large = years.above(reaching.threshold());
        remember(reaching, large, large.doubles());
      }
      return remember(place, large.toLayer(layer, programme.cut()), years.gross().length);
    }

    private double[] effect(Cover.Layer layer, double onRecovery, boolean isReinstated) {
      double premium =
          isReinstated && layer.terms().hasPaidReinstatements()
              ? prices.premium(book, line, layer, tolerance).value()
              : 0;
      Effect effect = new Effect(key, programme.cut(), layer, onRecovery, premium);
      if (remembered.get(effect) instanceof double[] known) {
        return known;
      }
      Bend bend =
          Bend.ZERO
              .plus(onRecovery * layer.share(), layer.terms().paid())
              .plus(premium / layer.limit(), layer.reinstated());
      double[] sums = toLayer(layer).clone();
      for (int i = 0; i < sums.length; i++) {
        sums[i] = sums[i] == 0 ? 0 : bend.at(sums[i]);
      }
      return remember(effect, sums, sums.length);
    }

    private double[] sum(double onGross, double onRecovery, boolean isReinstated, double[] into) {
      List<Cover.Layer> layers = programme.layers();
      List<Cover.Layer> below = layers.subList(0, Math.max(0, layers.size() - 1));
      List<Object> terms =
          List.of(key, programme.cut(), onGross, onRecovery, isReinstated, tolerance, below);
      if (!terms.equals(lowerTerms)) {
        lowerTerms = List.of();
        lower = lower.length == into.length ? lower : new double[into.length];
        Arrays.fill(lower, 0);
        Matrices.addScaled(lower, onGross, years.gross());
        below.forEach(
            layer -> Matrices.addScaled(lower, 1, effect(layer, onRecovery, isReinstated)));
        lowerTerms = terms;
      }
      return add(
          lower,
          layers.isEmpty()
              ? new double[into.length]
              : effect(layers.get(below.size()), onRecovery, isReinstated),
          into);
    }

    private static double[] add(double[] one, double[] other, double[] into) {
      for (int i = 0; i < into.length; i++) {
        into[i] = one[i] + other[i];
      }
      return into;
    }

    double[] claimsLeft(double[] into) {
      sum(programme.cut(), -1, false, into);
      programme
          .stopLoss()
          .map(Cover.StopLoss::left)
          .ifPresent(left -> Arrays.setAll(into, i -> left.at(into[i])));
      return into;
    }

    double[] loss(View view, double[] into) {
      if (view == View.GROSS) {
        return years.gross();
      }
      if (programme.stopLoss().isEmpty()) {
        return view == View.NET
            ? sum(programme.cut(), -1, true, into)
            : sum(1 - programme.cut(), 1, false, into);
      }
      claimsLeft(into);
      if (view == View.CEDED) {
        Arrays.setAll(into, i -> years.gross()[i] - into[i]);
      } else {
        programme.layers().forEach(layer -> Matrices.addScaled(into, 1, effect(layer, 0, true)));
      }
      return into;
    }
  }
}
