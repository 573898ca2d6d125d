package org.ruingrid.sweep.data;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words and signs that stand beside an amount. */
final class Units {
  private static final Pattern SIGN =
      Pattern.compile("[A-Z]{0,2}\\p{Sc}|[dD]?[kK]r\\.?|S?Fr\\.?|zł|Kč|Ft|R");
  private static final Set<String> INFORMAL =
      Set.of("RMB", "NIS", "NTD", "STG", "SFR", "DKR", "NKR", "SKR", "CNH", "CFA", "KSH");
  private static final Map<String, String> CODES =
      Map.of("€", "EUR", "£", "GBP", "US$", "USD", "zł", "PLN", "Kč", "CZK", "Ft", "HUF");
  private static final Pattern THOUSAND = Pattern.compile("(?i)k|tsd\\.?|tys\\.?|ths|thousands?");
  private static final Pattern MILLION =
      Pattern.compile("(?i)m|mm|mn|mln\\.?|mio\\.?|mill\\.?|million(s|en)?");
  private static final Pattern BILLION =
      Pattern.compile("(?i)bn|bln\\.?|mrd\\.?|mld\\.?|billions?");

  /** Loaded late, since most files have no currency. */
  private static final class Iso {
    static final Set<String> CODES =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
  }

  private Units() {}

  static boolean isCurrency(String word) {
    return !word.isEmpty()
        && word.length() <= 4
        && (SIGN.matcher(word).matches() || INFORMAL.contains(word) || Iso.CODES.contains(word));
  }

  /** One spelling for a currency whose sign no other has. */
  static String canonical(String currency) {
    return CODES.getOrDefault(currency, currency).toUpperCase(Locale.ROOT);
  }

  /** The power of ten that a word such as MIO stands for; else 0. */
  static int scale(String word) {
    return THOUSAND.matcher(word).matches()
        ? 3
        : MILLION.matcher(word).matches() ? 6 : BILLION.matcher(word).matches() ? 9 : 0;
  }
}
