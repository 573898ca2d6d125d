package org.ruingrid.solvers.numerics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;

/**
 * A summary of a sample of amounts around one of its quantiles. Summaries of independent samples
 * merge in constant memory.
 *
 * <p>It counts exactly the amounts that reach each of some edges. The edges are the doubles whose
 * last {@code shift} bits are 0, so any two windows share the edges of the coarser one, and no
 * sample has to know another.
 */
public final class RankWindow {
  /** The normal quantile of a two-sided 99.99 % interval. */
  private static final double Z = 3.8906;

  /**
   * Amounts are rounded by this many bits, so that those that differ by rounding alone are ties.
   */
  private static final int NOISE_BITS = 16;

  private static final int HEADER = 10;
  private static final int COUNT_BITS = 20;

  private long size;
  private int shift;
  private long first;

  /** How many amounts reach each edge, from {@code first} on. */
  private long[] reaching = {};

  /**
   * Whether no positive amount lies below the first edge. None lies beyond the last if none reaches
   * it.
   */
  private boolean isOpenBelow;

  /** The sum of the excesses over the last edge, and what the bins above the quantile miss. */
  private double excess;

  /**
   * The quantile, if it is the same in all samples, with the numbers of amounts above it and not
   * below it.
   */
  private double common;

  /** The mean of the samples' own quantiles. */
  private double centre;

  private long aboveCommon;
  private long fromCommon;

  private RankWindow() {}

  /** The length of a window's stored form, if the whole sample has that many parts. */
  public static int length(int parts) {
    return HEADER + (edges(parts) + 2) / 3;
  }

  private static int edges(int parts) {
    return (int) Elementary.clamp(24 * Math.sqrt(parts), 96, 1024);
  }

  private static double tidy(double amount) {
    return amount > 0
        ? Double.longBitsToDouble(
            (Double.doubleToRawLongBits(amount) + (1L << (NOISE_BITS - 1))) & -(1L << NOISE_BITS))
        : 0;
  }

  /** Summarises fewer than 2²⁰ amounts around the one that the given share of them exceeds. */
  public static RankWindow of(double[] amounts, double exceedance, int parts) {
    Require.that(
        amounts.length > 0 && amounts.length < 1 << COUNT_BITS,
        "a part of a sample must have fewer than 2^20 amounts");
    return of(reach(amounts, exceedance, 1), exceedance, parts, 1);
  }

  /** The amounts that a window is likely to need. Finding them spares sorting the others. */
  public static Largest reach(double[] amounts, double exceedance, double designEffect) {
    return Largest.about(
        amounts, amounts.length * exceedance + spread(amounts.length, exceedance, designEffect));
  }

  /** Summarises a sample of which {@code designEffect} amounts are worth an independent one. */
  public static RankWindow of(Largest amounts, double exceedance, int parts, double designEffect) {
    RankWindow window = new RankWindow();
    int spread = (int) spread(amounts.sample().length, exceedance, designEffect);
    if (!window.fill(amounts, exceedance, spread, edges(parts))) {
      window.fill(amounts.downTo(Double.NEGATIVE_INFINITY), exceedance, spread, edges(parts));
    }
    return window;
  }

  /** How many ranks from a part's own quantile that of the whole sample may lie. */
  private static double spread(int size, double exceedance, double designEffect) {
    return 6.5 * Math.sqrt(designEffect * size * exceedance * (1 - exceedance)) + 25;
  }

  /** Takes the amounts above a floor; false if the window would reach below that. */
  private boolean fill(Largest amounts, double exceedance, int spread, int edges) {
    int all = amounts.sample().length;
    double[] top = new double[amounts.places().length];
    for (int i = 0; i < top.length; i++) {
      top[i] = tidy(amounts.sample()[amounts.places()[i]]);
    }
    boolean isWhole = top.length == all;
    int rank = (int) (all * exceedance * (1 + 1e-12));

    if (!isWhole && rank + spread >= top.length) {
      return false;
    }
    size = all;
    common = Largest.select(top, rank, 0, top.length - 1);
    centre = common;
    aboveCommon = 0;
    fromCommon = 0;
    double leastPositive = Double.MAX_VALUE;
    for (double amount : top) {
      aboveCommon += amount > common ? 1 : 0;
      fromCommon += amount >= common ? 1 : 0;
      leastPositive = amount > 0 && amount < leastPositive ? amount : leastPositive;
    }
    double low =
        Largest.select(
            top, (int) Math.min(top.length - 1L, fromCommon + spread), rank, top.length - 1);
    double high = Largest.select(top, (int) Math.max(0, aboveCommon - spread), 0, rank);
    isOpenBelow = isWhole && low <= leastPositive;
    long from = Double.doubleToRawLongBits(high == 0 ? 1 : Math.max(low, leastPositive));
    long to = Double.doubleToRawLongBits(high == 0 ? 1 : high);
    // The margin survives merging with a coarser window.
    long margin = Math.max((to - from) / 8, 1L << NOISE_BITS);
    from = Math.max(1L << 52, from - margin);
    to = Math.min(Double.doubleToRawLongBits(Double.MAX_VALUE / 4), to + margin);
    shift = 0;
    while ((to >> shift) - (from >> shift) + 2 > edges) {
      shift++;
    }
    first = from >> shift;
    reaching = new long[(int) ((to >> shift) - first + 2)];
    count(top);
    calibrate(top, exceedance);
    return isWhole || (fromCommon + spread < top.length && edge(first) > tidy(amounts.floor()));
  }

  /**
   * Makes this sample's own tail mean exact. After merging, the bins then stand in only for the few
   * amounts between its quantile and that of the whole.
   */
  private void calibrate(double[] top, double exceedance) {
    double exact = 0;
    for (double amount : top) {
      exact += amount > common ? amount - common : 0;
    }
    double binned = (tailMean(exceedance) - common) * size * exceedance;
    excess += Double.isNaN(binned) ? 0 : exact - binned;
  }

  private void count(double[] top) {
    int last = reaching.length - 1;
    double end = edge(first + last);
    excess = 0;
    for (double amount : top) {
      long bin = (Double.doubleToRawLongBits(amount) >> shift) - first;
      if (bin >= 0) {
        reaching[(int) Math.min(bin, last)]++;
      }
      if (bin >= last) {
        excess += amount - end;
      }
    }

    for (int i = last - 1; i >= 0; i--) {
      reaching[i] += reaching[i + 1];
    }
  }

  private double edge(long key) {
    return Double.longBitsToDouble(key << shift);
  }

  private long last() {
    return first + reaching.length - 1;
  }

  private boolean isOpenAbove() {
    return reaching.length > 0 && reaching[reaching.length - 1] == 0;
  }

  private long reaching(long key) {
    return reaching[(int) Math.max(0, Math.min(reaching.length - 1L, key - first))];
  }

  /** The sum of the excesses over an edge, with each amount in the middle of its bin. */
  private double excessOver(long key) {
    double sum = excess;
    for (long at = last(); at > Math.max(key, first); at--) {
      sum += (edge(at) - edge(at - 1)) * (reaching(at) + reaching(at - 1)) / 2;
    }
    return sum + (key < first ? (edge(first) - edge(key)) * reaching[0] : 0);
  }

  /**
   * Returns the summary of both samples. It has no edges if they are too far apart to share any.
   */
  public RankWindow plus(RankWindow other) {
    RankWindow sum = new RankWindow();
    sum.size = size + other.size;
    sum.common = common == other.common ? common : Double.NaN;
    sum.centre = (size * centre + other.size * other.centre) / sum.size;
    sum.aboveCommon = aboveCommon + other.aboveCommon;
    sum.fromCommon = fromCommon + other.fromCommon;
    sum.isOpenBelow = isOpenBelow && other.isOpenBelow;
    List<RankWindow> both =
        Stream.of(this, other)
            .filter(
                each -> !(each.isOpenBelow && each.reaching.length > 0 && each.reaching[0] == 0))
            .toList();
    if (both.size() < 2 || reaching.length == 0 || other.reaching.length == 0) {
      // A sample of zeros adds to no count.
      RankWindow only = both.isEmpty() ? this : both.get(0);
      sum.shift = only.shift;
      sum.first = only.first;
      sum.excess = only.excess;
      sum.reaching = both.size() < 2 ? only.reaching : new long[0];
      return sum;
    }
    long from =
        sum.isOpenBelow
            ? Math.min(first << shift, other.first << other.shift)
            : both.stream()
                .filter(each -> !each.isOpenBelow)
                .mapToLong(each -> each.first << each.shift)
                .max()
                .orElseThrow();
    boolean isOpenAbove = isOpenAbove() && other.isOpenAbove();
    long to =
        isOpenAbove
            ? Math.max(last() << shift, other.last() << other.shift)
            : both.stream()
                .filter(each -> !each.isOpenAbove())
                .mapToLong(each -> each.last() << each.shift)
                .min()
                .orElseThrow();
    sum.shift = Math.max(shift, other.shift);
    while ((to - from) >> sum.shift > 2048) {
      sum.shift++;
    }
    long round = (1L << sum.shift) - 1;
    sum.first = (from + (sum.isOpenBelow ? 0 : round)) >> sum.shift;
    sum.reaching =
        new long
            [(int) Math.max(0, ((to + (isOpenAbove ? round : 0)) >> sum.shift) - sum.first + 1)];
    for (RankWindow each : both) {
      Arrays.setAll(
          sum.reaching,
          i -> sum.reaching[i] + each.reaching((sum.first + i) << (sum.shift - each.shift)));
    }
    // Coarser bins must not change the excess over an edge near the quantile.
    long anchor =
        Math.min(
            sum.last(),
            Math.max(sum.first, (Double.doubleToRawLongBits(sum.centre) >> sum.shift) + 1));
    sum.excess = sum.reaching.length == 0 ? 0 : -sum.excessOver(anchor);
    for (RankWindow each : both) {
      sum.excess += each.excessOver(anchor << (sum.shift - each.shift));
    }
    return sum;
  }

  /** The quantile, if all merged samples have the same; else NaN. */
  public double commonQuantile() {
    return common;
  }

  /** The number of amounts. */
  public long size() {
    return size;
  }

  /** About the greatest amount that more than so many reach, or else the lowest in the window. */
  public double reachedBy(double count) {
    int below = firstBelow(count) - 1;
    return fromCommon > count
        ? common
        : below < 0 && isOpenBelow ? 0 : edge(first + Math.max(0, below));
  }

  /** The quantile, with the half-width of a 99.99 % interval that holds for any law. */
  public Estimate quantile(double exceedance) {
    return quantile(exceedance, 1);
  }

  /** The same for a sample of which {@code designEffect} amounts are worth an independent one. */
  public Estimate quantile(double exceedance, double designEffect) {
    double rank = size * exceedance;
    double deviation = Z * Math.sqrt(designEffect * rank * (1 - exceedance));
    // The extra ranks allow for the skewness of a count, by Cornish and Fisher.
    double skew = (Z * Z - 1) / 6 * (1 - 2 * exceedance);
    double most = rank + deviation + Math.max(0, skew) + 1;
    double fewest = rank - deviation + Math.min(0, skew) - 1;
    double value = Double.isNaN(common) ? interpolated(rank) : common;
    if (Double.isNaN(value)) {
      return new Estimate(0, Double.POSITIVE_INFINITY);
    }
    int below = firstBelow(most) - 1;
    int above = firstBelow(fewest);
    boolean isTied = !Double.isNaN(common);
    double low = isTied && fromCommon >= most ? common : below < 0 ? 0 : edge(first + below);
    double high =
        isTied && aboveCommon <= fewest
            ? common
            : above == reaching.length
                ? Double.POSITIVE_INFINITY
                : above == 0 && isOpenBelow ? 0 : edge(first + above);
    return new Estimate(value, Math.max(value - low, high - value) + 0x1p-36 * value);
  }

  /** The index of the first edge that at most so many amounts reach. */
  private int firstBelow(double rank) {
    int index = 0;
    while (index < reaching.length && reaching[index] > rank) {
      index++;
    }
    return index;
  }

  private double interpolated(double rank) {
    int index = firstBelow(rank);
    if (index == 0 || index == reaching.length) {
      return index == 0 && isOpenBelow && reaching.length > 0 ? 0 : Double.NaN;
    }
    double low = edge(first + index - 1);
    return low
        + (edge(first + index) - low)
            * (reaching[index - 1] - rank)
            / (reaching[index - 1] - reaching[index]);
  }

  /**
   * The mean of the largest amounts, of which there are the given share; NaN if the window misses
   * them.
   */
  public double tailMean(double exceedance) {
    double rank = size * exceedance;
    double value = Double.isNaN(common) ? interpolated(rank) : common;
    int index = firstBelow(rank);
    if (index == reaching.length) {
      return Double.NaN;
    }
    double inBin =
        Double.isNaN(common) && value > 0 ? rank : value > 0 ? aboveCommon : reaching[index];
    return value
        + (excessOver(first + index)
                + (edge(first + index) - value) * (inBin + reaching[index]) / 2)
            / rank;
  }

  /** One part as numbers, which is how stores of format 2 hold it. */
  public double[] encode(int parts) {
    double[] out = new double[length(parts)];
    double[] header = {
      (double) size,
      shift,
      (double) (first >> 32),
      (double) (first & 0xFFFFFFFFL),
      reaching.length,
      isOpenBelow ? 1 : 0,
      excess,
      common,
      (double) aboveCommon,
      (double) fromCommon
    };
    System.arraycopy(header, 0, out, 0, header.length);
    for (int i = 0; i < reaching.length; i++) {
      out[HEADER + i / 3] =
          Double.longBitsToDouble(
              Double.doubleToRawLongBits(out[HEADER + i / 3])
                  | reaching[i] << (COUNT_BITS * (i % 3)));
    }
    return out;
  }

  public static RankWindow decode(IntToDoubleFunction in) {
    RankWindow window = new RankWindow();
    window.size = (long) in.applyAsDouble(0);
    window.shift = (int) in.applyAsDouble(1);
    window.first = (long) in.applyAsDouble(2) << 32 | (long) in.applyAsDouble(3);
    window.reaching = new long[(int) in.applyAsDouble(4)];
    window.isOpenBelow = in.applyAsDouble(5) == 1;
    window.excess = in.applyAsDouble(6);
    window.common = in.applyAsDouble(7);
    window.centre = window.common;
    window.aboveCommon = (long) in.applyAsDouble(8);
    window.fromCommon = (long) in.applyAsDouble(9);
    Arrays.setAll(
        window.reaching,
        i ->
            Double.doubleToRawLongBits(in.applyAsDouble(HEADER + i / 3)) >> (COUNT_BITS * (i % 3))
                & ((1 << COUNT_BITS) - 1));
    return window;
  }

  /** The stored form of one part or of several. It is part of the store's format. */
  public void write(DataOutput out) throws IOException {
    for (long value : new long[] {size, shift, first, aboveCommon, fromCommon, reaching.length}) {
      writeCount(value, out);
    }
    for (double value : new double[] {excess, common, centre}) {
      out.writeDouble(value);
    }
    out.writeBoolean(isOpenBelow);
    for (int i = reaching.length - 1; i >= 0; i--) {
      writeCount(reaching[i] - (i + 1 < reaching.length ? reaching[i + 1] : 0), out);
    }
  }

  public static RankWindow read(DataInput in) throws IOException {
    RankWindow window = new RankWindow();
    window.size = readCount(in);
    window.shift = (int) readCount(in);
    window.first = readCount(in);
    window.aboveCommon = readCount(in);
    window.fromCommon = readCount(in);
    window.reaching = new long[(int) readCount(in)];
    window.excess = in.readDouble();
    window.common = in.readDouble();
    window.centre = in.readDouble();
    window.isOpenBelow = in.readBoolean();
    long sum = 0;
    for (int i = window.reaching.length - 1; i >= 0; i--) {
      sum += readCount(in);
      window.reaching[i] = sum;
    }
    return window;
  }

  /** Most counts fit a byte, whose largest value announces the others. */
  private static void writeCount(long count, DataOutput out) throws IOException {
    out.writeByte((int) Math.min(count, 255));
    if (count >= 255) {
      out.writeLong(count);
    }
  }

  private static long readCount(DataInput in) throws IOException {
    int small = in.readUnsignedByte();
    return small < 255 ? small : in.readLong();
  }
}
