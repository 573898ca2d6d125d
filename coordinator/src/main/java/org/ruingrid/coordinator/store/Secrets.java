package org.ruingrid.coordinator.store;

/** Keeps passwords out of messages. */
public final class Secrets {
  private Secrets() {}

  /** Hides the values of password parameters, and the user part of a URL. */
  public static String masked(String text) {
    return text.replaceAll("(?i)(password=)[^&\\s]*", "$1***")
        .replaceAll("(//)[^/@\\s]*:[^\\s]*@", "$1***@");
  }
}
