package org.ruingrid.sweep;

import java.time.Duration;
import org.ruingrid.sweep.data.DataLimit;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.YamlLimits;

/** How large an input may be, and how long one cell may take. */
public record Limits(
    long sweepBytes, int nesting, int aliases, long dataBytes, long cells, Duration cellTime)
    implements YamlLimits, DataLimit {
  public static final Limits DEFAULT =
      new Limits(
          4L << 20,
          YamlLimits.USUAL.nesting(),
          YamlLimits.USUAL.aliases(),
          256L << 20,
          1_000_000_000L,
          Duration.ofMinutes(10));

  /** For sweeps that were accepted once, under whatever limits held then. */
  public static final Limits ACCEPTED =
      new Limits(
          Long.MAX_VALUE,
          1000,
          Integer.MAX_VALUE,
          Long.MAX_VALUE,
          Long.MAX_VALUE,
          DEFAULT.cellTime);

  public void checkSweepSize(String name, long bytes) {
    checkSize(name, bytes, sweepBytes, "a sweep file", "--max-sweep-bytes");
  }

  @Override
  public void checkDataSize(String name, long bytes) {
    checkSize(name, bytes, dataBytes, "a data file", "--max-data-bytes");
  }

  private static void checkSize(String name, long bytes, long limit, String kind, String setting) {
    if (bytes > limit) {
      throw new BadInputException(
          Location.ofFile(name),
          "larger than the limit of " + describe(limit) + " for " + kind + " (" + setting + ")");
    }
  }

  public static String describe(long bytes) {
    return bytes > 0 && bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }
}
