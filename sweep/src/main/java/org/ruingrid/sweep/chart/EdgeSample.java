package org.ruingrid.sweep.chart;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.tree.Node;

/**
 * Some indices of a pivot's edge, evenly spread, with their labels: a chart has fewer pixels than a
 * large sweep has levels.
 */
record EdgeSample(String title, long total, long[] indices, List<String> labels, double[] numbers) {
  static EdgeSample of(Pivot.Edge edge, int most) {
    int count = (int) Math.min(edge.count(), most);
    long[] indices =
        IntStream.range(0, count)
            .mapToLong(
                i -> count == 1 ? 0 : Math.round((double) i * (edge.count() - 1) / (count - 1)))
            .toArray();
    double[] numbers =
        Arrays.stream(indices)
            .mapToDouble(
                index ->
                    edge.keys().size() == 1
                            && edge.levels(index).get(0).orElse(null)
                                instanceof Node.Numeral numeral
                        ? numeral.value()
                        : NaN)
            .toArray();
    return new EdgeSample(
        String.join(", ", edge.keys()),
        edge.count(),
        indices,
        Arrays.stream(indices).mapToObj(index -> String.join(", ", edge.labels(index))).toList(),
        numbers);
  }

  int size() {
    return indices.length;
  }

  /** Whether the levels can be placed by their values, and not just in their order. */
  boolean isNumeric() {
    return size() > 1 && Arrays.stream(numbers).allMatch(Double::isFinite);
  }

  /** Says what was left out, if anything was. */
  Optional<String> note() {
    return size() == total
        ? Optional.empty()
        : Optional.of(size() + " of " + total + " levels of " + title);
  }

  /**
   * Labels at the middles of equal slots, as many as fit along {@code length} if each takes {@code
   * room}.
   */
  List<Scale.Tick> slotTicks(double length, double room) {
    int stride = (int) Math.ceil(size() / Math.max(1, length / room));
    return IntStream.range(0, size())
        .filter(i -> i % stride == 0)
        .mapToObj(i -> new Scale.Tick((i + 0.5) / size(), labels.get(i)))
        .toList();
  }

  double widestLabel() {
    return Svg.CHARACTER * labels.stream().mapToInt(String::length).max().orElse(0);
  }
}
