package org.ruingrid.sweep.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Maps a range of numbers onto [0, 1], linearly or by logarithms, and knows round numbers within
 * it.
 */
record Scale(double low, double high, boolean isLog) {
  record Tick(double share, String label) {}

  /** The scale that just holds the values that it can show. */
  static Scale holding(DoubleStream values, boolean isLog) {
    var range =
        values.filter(value -> Double.isFinite(value) && (!isLog || value > 0)).summaryStatistics();
    if (range.getCount() == 0) {
      return new Scale(isLog ? 1 : 0, isLog ? 10 : 1, isLog);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    if (range.getMax() - range.getMin() > 1e-10 * size) {
      return new Scale(range.getMin(), range.getMax(), isLog);
    }
    double pad = size > 1e-280 ? size / 10 : 1;
    return new Scale(
        isLog ? range.getMin() / 2 : range.getMin() - pad, range.getMax() + pad, isLog);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!isLog || value > 0);
  }

  double share(double value) {
    return isLog
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  /** Leaves some air above and below the values; an axis that nearly starts at 0 does so. */
  Scale padded() {
    if (isLog) {
      return new Scale(low / Math.pow(high / low, 0.04), high * Math.pow(high / low, 0.04), true);
    }
    double pad = 0.05 * (high - low);
    return new Scale(low >= 0 && low < 4 * pad ? 0 : low - pad, high + pad, false);
  }

  List<Tick> ticks(int about) {
    double decades = isLog ? Math.log10(high) - Math.log10(low) : 0;
    DoubleStream values = decades < 1 ? linearTicks(about) : logTicks(decades, about);
    return values
        .mapToObj(value -> new Tick(share(value), NumberText.of(value)))
        .filter(tick -> tick.share() > -1e-9 && tick.share() < 1 + 1e-9)
        .toList();
  }

  private DoubleStream linearTicks(int about) {
    double rough = (high - low) / Math.max(2, about);
    double unit = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        unit * (rough < 1.2 * unit ? 1 : rough < 2.5 * unit ? 2 : rough < 6 * unit ? 5 : 10);
    return LongStream.rangeClosed((long) Math.floor(low / step), (long) Math.ceil(high / step))
        .mapToDouble(k -> k * step);
  }

  private DoubleStream logTicks(double decades, int about) {
    int stride = (int) Math.ceil(decades / Math.max(2, about));
    double[] multiples = 3 * decades <= about + 1 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .filter(power -> power % stride == 0)
        .boxed()
        .flatMapToDouble(
            power -> Arrays.stream(multiples).map(multiple -> multiple * Math.pow(10, power)));
  }
}
