package org.ruingrid.sweep.tree;

/** A place in a user's file; line 0 means the file as a whole. */
public record Location(String file, int line) {
  public static final Location NOWHERE = ofFile("");

  public static Location ofFile(String file) {
    return new Location(file, 0);
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
