package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The version of this build, which is part of every sweep's id. */
public final class Version {
  public static final String CURRENT =
      new String(Resources.read("/org/ruingrid/sweep/version.txt").orElseThrow(), UTF_8).strip();

  private Version() {}
}
