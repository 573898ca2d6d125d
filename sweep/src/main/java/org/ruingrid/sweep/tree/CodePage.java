package org.ruingrid.sweep.tree;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises text that was decoded by the wrong code page. */
public final class CodePage {
  /** Cyrillic, Greek or Asian words become runs of accented letters; UTF-8 becomes such pairs. */
  private static final Pattern GARBLED =
      Pattern.compile(
          "[\\u00C0-\\u00FF]{4}|[\\u00C2\\u00C3][\\u00A1-\\u00BF]|[\\u0080-\\u009F\\uFFFD]");

  /** The letters of other Latin code pages become signs, or capitals inside a word. */
  private static final Pattern MISPLACED =
      Pattern.compile(
          "\\p{L}[¹³±¶¼¾¿¥£¯ƒ„†‡ˆ‰‚‹›¤§]\\p{L}|\\p{Ll}[ŠŽŸŒ]|(?<!\\p{L})[\\u00C0-\\u00FF]{3}(?!\\p{L})");

  /** Letters that Czech, Slovak, Hungarian or Turkish turn into, and no Western language mixes. */
  private static final List<String> CLASHES =
      List.of("ø ìùíšž", "ý çöü", "õ ûö", "ð çü", "þ çü", "è ýšž");

  private CodePage() {}

  /** A word that no language has, in text of any encoding. */
  public static Optional<String> garbledWord(String text) {
    return wordAt(text, GARBLED);
  }

  /** A word that speaks against Windows-1252, in text that was only assumed to be in it. */
  public static Optional<String> foreignWord(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return garbledWord(text)
        .or(() -> wordAt(text, MISPLACED))
        .or(
            () ->
                CLASHES.stream()
                    .filter(
                        clash ->
                            lower.indexOf(clash.charAt(0)) >= 0
                                && clash.substring(2).chars().anyMatch(c -> lower.indexOf(c) >= 0))
                    .findFirst()
                    .flatMap(
                        clash ->
                            wordAt(
                                text,
                                Pattern.compile(
                                    clash.substring(0, 1),
                                    Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE))));
  }

  private static Optional<String> wordAt(String text, Pattern pattern) {
    Matcher found = pattern.matcher(text);
    if (!found.find()) {
      return Optional.empty();
    }
    int from = found.start();
    int to = found.end();
    while (from > 0 && Character.isLetter(text.charAt(from - 1))) {
      from--;
    }
    while (to < text.length() && Character.isLetter(text.charAt(to))) {
      to++;
    }
    return Optional.of(text.substring(from, to));
  }
}
