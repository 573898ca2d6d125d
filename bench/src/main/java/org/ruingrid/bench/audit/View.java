package org.ruingrid.bench.audit;

import java.util.Locale;

/** Which loss of a book is asked for. */
enum View {
  GROSS,
  NET,
  CEDED;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
