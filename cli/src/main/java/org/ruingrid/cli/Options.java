package org.ruingrid.cli;

import org.ruingrid.sweep.tree.BadInputException;

/** Checks that options share. */
final class Options {
  static final int MOST_THREADS = 4096;

  private Options() {}

  static void checkRange(String option, long value, long lowest, long highest) {
    if (value < lowest || value > highest) {
      throw new BadInputException(
          option + " must be from " + lowest + " to " + highest + ", not " + value);
    }
  }
}
