package org.ruingrid.sweep.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.IntToDoubleFunction;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NumberText;

/** Reads one entry of {@code grid}. */
public final class Axes {
  private static final Field FROM = Field.required("from", Type.ANY, "the first level");
  private static final Field TO = Field.required("to", Type.ANY, "the last level");
  private static final Field STEP = Field.optional("step", Type.ANY, "the distance between levels");
  private static final Field COUNT =
      Field.optional("count", Type.Range.whole(1, 1e18), "the number of levels");
  private static final Field SPACING =
      Field.withDefault(
          "spacing", Type.Choice.of("linear", "log"), "linear", "how a count of levels is spread");

  public static final Type.Group RANGE = Type.Group.of(FROM, TO, STEP, COUNT, SPACING);

  private Axes() {}

  public static Dimension read(String key, Node node) {
    if (node instanceof Node.Sequence list && !list.items().isEmpty()) {
      return new Dimension.Listed(key, list.items());
    }
    if (!(node instanceof Node.Mapping mapping)) {
      throw Validator.mismatch(
          node, "the axis " + key, "a list of levels, {from, to, step} or {from, to, count}");
    }
    Validator.check(mapping, RANGE, "grid." + key);
    new Values(mapping, "grid." + key).exactlyOne(STEP, COUNT);
    return spaced(key, mapping);
  }

  /** The levels of a range, with the keys that they follow from, which are what is stored. */
  public record Range(Node.Mapping written, IntToDoubleFunction levels)
      implements IntToDoubleFunction {
    @Override
    public double applyAsDouble(int level) {
      return levels.applyAsDouble(level);
    }
  }

  /** Stored tables are labelled by this, so the level that a range gives must never change. */
  public static Dimension spaced(String key, Node.Mapping written) {
    Values range = new Values(written, "grid." + key);
    return range.has(STEP) ? stepped(key, range) : counted(key, range);
  }

  private static Dimension stepped(String key, Values range) {
    if (range.word(SPACING).equals("log")) {
      throw range.problem(SPACING, "log needs a count, not a step");
    }
    BigDecimal from = decimal(range.number(FROM));
    BigDecimal step = decimal(range.number(STEP));
    BigDecimal distance = decimal(range.number(TO)).subtract(from);
    if (step.signum() == 0 || step.signum() == -distance.signum()) {
      throw range.problem(STEP, "never leads from " + range.name(FROM) + " to " + range.name(TO));
    }
    int size = size(range, distance.divide(step, 0, RoundingMode.DOWN).doubleValue() + 1);
    int scale = Math.max(0, Math.max(from.scale(), step.scale()));
    double first = from.movePointRight(scale).doubleValue();
    double stride = step.movePointRight(scale).doubleValue();
    double unit = Math.pow(10, scale);
    // Whole numbers below 2^53 and powers of ten up to 10^22 are exact, so their quotient is the
    // nearest double.
    boolean fitsDouble = scale <= 22 && Math.abs(first) + Math.abs(stride) * size < 0x1p53;
    IntToDoubleFunction values =
        fitsDouble
            ? i -> (first + stride * i) / unit
            : i -> from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue();
    return new Dimension.Spaced(
        key, size, new Range(range.node(), values), range.node().location());
  }

  /** The decimal that the user wrote, as far as a double keeps it. */
  private static BigDecimal decimal(double value) {
    return new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
  }

  /**
   * Levels are rounded to the digits that the table prints, so that a row shows exactly what was
   * solved.
   */
  private static Dimension counted(String key, Values range) {
    double from = range.number(FROM);
    double to = range.number(TO);
    int size = size(range, range.number(COUNT));
    boolean isLog = range.word(SPACING).equals("log");
    if (isLog && !(from > 0 && to > 0)) {
      throw range.problem(SPACING, "log needs from and to above 0");
    }
    if (size == 1 && from != to) {
      throw range.problem(COUNT, "must be at least 2 to hold both ends");
    }
    BigDecimal first = decimal(from);
    BigDecimal last = decimal(to);
    BigDecimal gaps = BigDecimal.valueOf(size - 1L);
    MathContext printed = new MathContext(NumberText.DIGITS);
    IntToDoubleFunction inner =
        isLog
            ? i ->
                NumberText.round(
                    StrictMath.exp(
                        StrictMath.log(from)
                            + (StrictMath.log(to) - StrictMath.log(from)) * i / (size - 1)),
                    NumberText.DIGITS)
            : i ->
                first
                    .multiply(gaps)
                    .add(last.subtract(first).multiply(BigDecimal.valueOf(i)))
                    .divide(gaps, printed)
                    .doubleValue();
    return new Dimension.Spaced(
        key,
        size,
        new Range(range.node(), i -> i == 0 ? from : i == size - 1 ? to : inner.applyAsDouble(i)),
        range.node().location());
  }

  private static int size(Values range, double levels) {
    if (levels > Integer.MAX_VALUE) {
      throw range.problem(
          range.path()
              + " has "
              + NumberText.of(levels)
              + " levels, more than the limit on cells allows (--max-cells)");
    }
    return (int) levels;
  }
}
