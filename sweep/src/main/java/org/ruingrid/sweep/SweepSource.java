package org.ruingrid.sweep;

import java.util.List;
import org.ruingrid.sweep.tree.TextFile;

/**
 * A sweep as its author gave it.
 *
 * @param fileName the name that messages use
 * @param overrides {@code KEY=VALUE} changes, applied in order
 * @param version the version of ruingrid that it was given to
 */
public record SweepSource(String fileName, String text, List<String> overrides, String version) {
  public static SweepSource of(
      String fileName, byte[] bytes, List<String> overrides, Limits limits) {
    limits.checkSweepSize(fileName, bytes.length);
    return new SweepSource(
        fileName, TextFile.of(bytes).text(), List.copyOf(overrides), Version.CURRENT);
  }

  /** Whether 0.1.0 accepted it, so that it must be understood as it was then. */
  boolean isFormat1() {
    return version.equals("0.1.0");
  }
}
