package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The example sweeps that are packed with ruingrid. The table in their README is the index. */
public final class Examples {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| \\[[^]]+]\\(([\\w.-]+\\.yaml)\\) +\\| (.*?) *\\|$");
  private static final Pattern DATA_FILE = Pattern.compile("\\bfile: ([\\w.-]+)");

  public record Example(String file, String summary, List<String> dataFiles) {}

  private Examples() {}

  public static List<Example> all() {
    return ROW.matcher(text("README.md"))
        .results()
        .map(
            row ->
                new Example(
                    row.group(1),
                    row.group(2),
                    DATA_FILE
                        .matcher(text(row.group(1)))
                        .results()
                        .map(name -> name.group(1))
                        .distinct()
                        .toList()))
        .toList();
  }

  public static Optional<byte[]> file(String name) {
    return name.matches("[\\w-]+\\.\\w+")
        ? Resources.read("/org/ruingrid/examples/" + name)
        : Optional.empty();
  }

  private static String text(String name) {
    return new String(file(name).orElseThrow(), UTF_8);
  }
}
