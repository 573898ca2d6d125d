package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ruingrid.sweep.schema.Field;

/**
 * A refusal or a warning about a claims file, apart from the keys that would settle it. This
 * package's messages end with those, each quoted as a sweep would have it: 'decimal: comma'.
 */
record Doubt(String text, List<Remedy> remedies) {
  record Remedy(String key, String value) {}

  private static final Pattern REMEDY =
      Pattern.compile(
          ClaimsOptions.FIELDS.stream()
              .map(Field::name)
              .collect(Collectors.joining("|", "'(", "): ([^']+)'")));
  private static final Pattern ADVICE =
      Pattern.compile("; (correct it, or add|correct one of them, or add|add|'\\w+: ).*$");

  static Doubt of(String message, List<String> sheets) {
    List<Remedy> remedies = new ArrayList<>();
    for (Matcher found = REMEDY.matcher(message); found.find(); ) {
      remedies.add(new Remedy(found.group(1), found.group(2)));
    }
    if (message.contains("add 'sheet'")) {
      sheets.forEach(name -> remedies.add(new Remedy("sheet", name)));
    }
    return new Doubt(
        remedies.isEmpty() ? message : ADVICE.matcher(message).replaceFirst(""), remedies);
  }
}
