package org.ruingrid.sweep.schema;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ruingrid.sweep.tree.BadInputException;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns "; did you mean …?" for a near miss, and else lists the right names. */
  public static String advice(String wrong, Collection<String> names) {
    String lower = wrong.substring(0, Math.min(wrong.length(), 100)).toLowerCase(Locale.ROOT);
    ToDoubleFunction<String> remoteness =
        name -> {
          String right = name.toLowerCase(Locale.ROOT);
          double share =
              (double) distance(lower, right)
                  / Math.max(3, Math.max(lower.length(), right.length()));
          return lower.length() > 2 && (right.contains(lower) || lower.contains(right))
              ? Math.min(share, 0.4)
              : share;
        };
    return names.stream()
        .min(Comparator.comparingDouble(remoteness))
        .filter(name -> remoteness.applyAsDouble(name) <= 0.4)
        .map(name -> "; did you mean " + BadInputException.quote(name) + "?")
        .orElse(
            names.isEmpty()
                ? ""
                : names.stream()
                    .limit(40)
                    .collect(Collectors.joining(", ", "; the choices are ", "")));
  }

  /** Edit distance, with a swap of neighbours as one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        cost[i][j] =
            Math.min(
                Math.min(cost[i - 1][j], cost[i][j - 1]) + 1,
                cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
