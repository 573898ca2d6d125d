package org.ruingrid.solvers.simulation;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Frequency;
import org.ruingrid.solvers.numerics.RankWindow;

/**
 * What some paths say of one output. Those of independent paths merge in constant memory. An error
 * is the half-width of a 99.99 % interval, or NaN if none is known.
 */
public sealed interface Statistic {
  /** An output that is left empty. */
  Statistic NONE = new Known(new Estimate(NaN, NaN));

  /** Merges with the statistic of the same output from other paths. */
  Statistic plus(Statistic other);

  /** The figure. Some follow from others of the same simulation. */
  Estimate finish(Partial whole);

  /** A figure that needed no paths. */
  record Known(Estimate estimate) implements Statistic {
    @Override
    public Known plus(Statistic other) {
      return this;
    }

    @Override
    public Estimate finish(Partial whole) {
      return estimate;
    }
  }

  /**
   * A probability, by counting.
   *
   * @param variance that of the hits, where it was measured since the paths are not independent
   */
  record Share(long hits, long paths, double variance) implements Statistic {
    /** Of independent paths. */
    public Share(long hits, long paths) {
      this(hits, paths, 0);
    }

    @Override
    public Share plus(Statistic other) {
      Share more = (Share) other;
      return new Share(hits + more.hits, paths + more.paths, variance + more.variance);
    }

    /** Kish's design effect: how many of these paths are worth one independent path. */
    public double designEffect() {
      return Math.max(1, variance / Math.max(1, hits * (1 - (double) hits / paths)));
    }

    @Override
    public Estimate finish(Partial whole) {
      Estimate wilson = Frequency.estimate(hits, paths, designEffect());
      // Wilson's interval narrows again where very few paths are worth anything.
      double measured = Frequency.NORMAL_QUANTILE * Math.sqrt(variance) / paths;
      return new Estimate(wilson.value(), Math.max(wilson.error(), measured)).asProbability();
    }
  }

  /**
   * The mean of a term of each path. Its interval is Wilson's, for terms of any size: the variance
   * grows with the mean that is supposed, as it does when more large terms come about.
   *
   * @param variance that of the sum of the terms; NaN if the sample cannot show it
   * @param squares the sum of the squared distances of the terms from their mean
   * @param cubes the same for the absolute cubes, or a little more
   * @param unseen the size of a term that may be too rare to have been drawn
   */
  record Average(
      long paths, double mean, double variance, double squares, double cubes, double unseen)
      implements Statistic {
    @Override
    public Average plus(Statistic other) {
      Average more = (Average) other;
      long all = paths + more.paths;
      return new Average(
          all,
          mean + (more.mean - mean) * more.paths / all,
          variance + more.variance,
          squares + more.squares,
          cubes + more.cubes,
          Math.max(unseen, more.unseen));
    }

    /** The same for a multiple of the terms, and with another mean. */
    public Average rescaled(double factor, double otherMean) {
      double square = factor * factor;
      return new Average(
          paths,
          otherMean,
          square * variance,
          square * squares,
          square * factor * cubes,
          factor * unseen);
    }

    @Override
    public Estimate finish(Partial whole) {
      double z = Frequency.NORMAL_QUANTILE;
      double weight = squares + unseen * unseen;
      double skew = weight == 0 ? 0 : z * z / 2 * (cubes + unseen * unseen * unseen) / weight;
      double spread = z * z * (variance + unseen * unseen);
      return new Estimate(mean, (skew + Math.sqrt(spread + skew * skew)) / paths);
    }
  }

  /** A standard deviation, from the mean of squares. */
  record Deviation(Average square) implements Statistic {
    @Override
    public Deviation plus(Statistic other) {
      return new Deviation(square.plus(((Deviation) other).square));
    }

    @Override
    public Estimate finish(Partial whole) {
      return square.finish(whole).root();
    }
  }

  /**
   * The amount that a given share of the paths exceeds.
   *
   * @param designEffect see {@link Share#designEffect}
   * @param shift how far the errors of computed prices can move it
   */
  record Quantile(RankWindow window, double exceedance, double designEffect, double shift)
      implements Statistic {
    @Override
    public Quantile plus(Statistic other) {
      Quantile more = (Quantile) other;
      double weight = (double) more.window.size() / (window.size() + more.window.size());
      return new Quantile(
          window.plus(more.window),
          exceedance,
          designEffect + weight * (more.designEffect - designEffect),
          Math.max(shift, more.shift));
    }

    @Override
    public Estimate finish(Partial whole) {
      return window.quantile(exceedance, designEffect).widen(shift);
    }
  }

  /**
   * The mean beyond the main output, which is a {@link Quantile}.
   *
   * @param correction what control variates add to it, with the error of the sum
   */
  record TailMean(Average correction) implements Statistic {
    /** The bins of the quantile's window blur it by up to a tenth of a standard error. */
    private static final double BLUR = 1.03;

    @Override
    public TailMean plus(Statistic other) {
      return new TailMean(correction.plus(((TailMean) other).correction));
    }

    @Override
    public Estimate finish(Partial whole) {
      Quantile main = (Quantile) whole.statistics().get(0);
      Estimate added = correction.finish(whole);
      double value = main.window.tailMean(main.exceedance) + added.value();
      return new Estimate(value, BLUR * added.error() + main.shift + 0x1p-36 * Math.abs(value));
    }
  }

  /** One of the parts of the {@link TailMean}, which are scaled so that they add up to it. */
  record Allocated(Average part) implements Statistic {
    @Override
    public Allocated plus(Statistic other) {
      return new Allocated(part.plus(((Allocated) other).part));
    }

    @Override
    public Estimate finish(Partial whole) {
      double sum = 0;
      double tailMean = NaN;
      for (Statistic each : whole.statistics()) {
        sum += each instanceof Allocated allocated ? allocated.part.mean : 0;
        tailMean = each instanceof TailMean ? each.finish(whole).value() : tailMean;
      }
      Estimate own = part.finish(whole);
      if (Double.isInfinite(own.value())) {
        // A stop-loss may make a finite tail of lines with an infinite mean.
        return Estimate.exact(own.value());
      }
      double value = sum == 0 || !Double.isFinite(sum) ? own.value() : own.value() * tailMean / sum;
      return new Estimate(value, own.error() + Math.abs(value - own.value()));
    }
  }

  /** A figure less a multiple of the main output. */
  record LessMain(Statistic figure, double factor) implements Statistic {
    @Override
    public LessMain plus(Statistic other) {
      return new LessMain(figure.plus(((LessMain) other).figure), factor);
    }

    @Override
    public Estimate finish(Partial whole) {
      return figure.finish(whole).plus(-factor, whole.statistics().get(0).finish(whole));
    }
  }

  /** An amount that is not negative, over the main output. */
  record OverMain(double amount) implements Statistic {
    @Override
    public OverMain plus(Statistic other) {
      return this;
    }

    @Override
    public Estimate finish(Partial whole) {
      Estimate main = whole.statistics().get(0).finish(whole);
      return main.value() == 0
          ? new Estimate(POSITIVE_INFINITY, main.error() == 0 ? 0 : POSITIVE_INFINITY)
          : main.reciprocal().times(amount);
    }
  }
}
