package org.ruingrid.bench.audit;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a reference says of a cell.
 *
 * @param method how it knows
 * @param further the outputs besides the main one, by their columns
 */
record Truths(String method, Truth main, Map<String, Range> further) {
  static final String FORMULA = "formula";
  static final Truths NONE = new Truths("none", new Truth.Value(Range.UNKNOWN));

  Truths(String method, Truth main) {
    this(method, main, Map.of());
  }

  Truths with(String output, Range range) {
    Map<String, Range> more = new LinkedHashMap<>(further);
    more.put(output, range);
    return new Truths(method, main, more);
  }
}
