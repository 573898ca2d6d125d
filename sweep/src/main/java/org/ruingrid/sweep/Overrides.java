package org.ruingrid.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.YamlReader;

/** Applies {@code --set KEY=VALUE} to a sweep file's tree. */
final class Overrides {
  private static final String GRID = "grid";
  private static final String PARAMETERS = "parameters";

  private Overrides() {}

  /**
   * A key of the file, such as {@code tolerance} or {@code grid.capital}, is set there. Any other
   * is a parameter, and wins wherever that is set.
   */
  static Node.Mapping apply(Node.Mapping file, String override) {
    Location location = Location.ofFile("--set " + BadInputException.quote(override));
    String[] parts = override.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[0].length() > 200) {
      throw new BadInputException(location, "expected KEY=VALUE");
    }
    String key = parts[0].strip().toLowerCase(Locale.ROOT);
    Node value = YamlReader.readValue(parts[1], location);
    Node.Mapping grid = section(file, GRID);
    if (key.startsWith(GRID + ".")) {
      return file.put(GRID, grid.put(key.substring(GRID.length() + 1), levels(value)));
    }
    if (key.startsWith(PARAMETERS + ".")) {
      key = key.substring(PARAMETERS.length() + 1);
    } else if (SweepReader.KEYS.contains(key.split("\\.", 2)[0])) {
      return file.with(key, value);
    }
    if (grid.get(key) != null) {
      return file.put(GRID, grid.put(key, levels(value)));
    }
    return file.put(PARAMETERS, section(file, PARAMETERS).put(key, value));
  }

  /** Makes an overridden parameter win over a scenario that sets it too. */
  static Node.Mapping applyToScenario(Node.Mapping scenario, Node.Mapping parameters) {
    Node.Mapping result = scenario;
    for (Map.Entry<String, Node> entry : parameters.entries().entrySet()) {
      String key = entry.getKey();
      boolean isOverride = entry.getValue().location().file().startsWith("--set ");
      if (isOverride
          && scenario.entries().keySet().stream()
              .anyMatch(own -> key.equals(own) || key.startsWith(own + "."))) {
        result = result.put(key, entry.getValue());
      }
    }
    return result;
  }

  private static Node.Mapping section(Node.Mapping file, String name) {
    return SweepReader.section(file, name);
  }

  private static Node levels(Node value) {
    boolean isAxis =
        value instanceof Node.Sequence
            || (value instanceof Node.Mapping mapping && mapping.get("from") != null);
    return isAxis ? value : new Node.Sequence(List.of(value), value.location());
  }
}
