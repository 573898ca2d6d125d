package org.ruingrid.sweep.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Applies {@code --set KEY=VALUE} to a sweep file's tree. */
public final class Overrides {
  private static final String GRID = "grid";
  private static final String PARAMETERS = "parameters";

  private Overrides() {}

  public static Node.Mapping apply(Node.Mapping file, List<String> overrides, Warnings warnings) {
    Node.Mapping result = file;
    Map<String, String> earlier = new HashMap<>();
    for (String override : overrides) {
      result = apply(result, override, warnings);
      String replaced =
          earlier.put(override.split("=", 2)[0].strip().toLowerCase(Locale.ROOT), override);
      if (replaced != null && !replaced.equals(override)) {
        warnings.add(locate(replaced), "it has no effect, since a later --set has the same key");
      }
    }
    return result;
  }

  private static Location locate(String override) {
    return Location.ofFile("--set " + BadInputException.quote(override));
  }

  public static boolean isOverride(Node value) {
    return value.location().file().startsWith("--set ");
  }

  /**
   * A key of the file, such as {@code tolerance} or {@code grid.capital}, is set there. Any other
   * is a parameter, and wins wherever that is set.
   */
  private static Node.Mapping apply(Node.Mapping file, String override, Warnings warnings) {
    Location location = locate(override);
    String[] parts = override.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[0].length() > 200) {
      throw new BadInputException(location, "expected KEY=VALUE");
    }
    String key = parts[0].strip().toLowerCase(Locale.ROOT);
    Node value = YamlReader.readValue(key, parts[1], location, warnings);
    Node.Mapping grid = Sections.section(file, GRID);
    if (key.startsWith(GRID + ".")) {
      return file.put(GRID, grid.put(key.substring(GRID.length() + 1), levels(value)));
    }
    if (key.startsWith(PARAMETERS + ".")) {
      key = key.substring(PARAMETERS.length() + 1);
    } else if (Sections.KEYS.contains(key.split("\\.", 2)[0])) {
      return file.with(key, value);
    }
    if (grid.get(key) != null) {
      return file.put(GRID, grid.put(key, levels(value)));
    }
    return file.put(PARAMETERS, Sections.section(file, PARAMETERS).put(key, value));
  }

  /** Makes an overridden parameter win over a scenario that sets it too. */
  static Node.Mapping applyToScenario(Node.Mapping scenario, Node.Mapping parameters) {
    Node.Mapping result = scenario;
    for (Map.Entry<String, Node> entry : parameters.entries().entrySet()) {
      String key = entry.getKey();
      if (isOverride(entry.getValue())
          && scenario.entries().keySet().stream()
              .anyMatch(own -> key.equals(own) || key.startsWith(own + "."))) {
        result = result.put(key, entry.getValue());
      }
    }
    return result;
  }

  /** Makes an overridden key win inside the objects that an axis puts in its place. */
  public static Grid applyToAxes(Grid grid, Node.Mapping parameters) {
    List<Dimension> dimensions = new ArrayList<>(grid.dimensions());
    parameters
        .entries()
        .forEach(
            (key, value) ->
                dimensions.replaceAll(
                    dimension -> {
                      if (!isOverride(value)
                          || !(dimension instanceof Dimension.Listed axis)
                          || !key.startsWith(axis.key() + ".")) {
                        return dimension;
                      }
                      return new Dimension.Listed(
                          axis.key(),
                          axis.levels().stream()
                              .map(
                                  level ->
                                      level instanceof Node.Mapping object
                                          ? object.with(
                                              key.substring(axis.key().length() + 1), value)
                                          : refuse(key, value))
                              .toList());
                    }));
    return new Grid(grid.parameters(), List.copyOf(dimensions));
  }

  private static Node refuse(String key, Node value) {
    throw new BadInputException(
        value.location(),
        BadInputException.quote(key) + " reaches into an axis whose levels have no keys");
  }

  /**
   * Whether {@link #applyToAxes} or {@link #applyToScenario} has carried a value into the levels.
   */
  public static boolean winsInside(String key, Node value, String replacedKey) {
    return isOverride(value) && (key.equals(replacedKey) || key.startsWith(replacedKey + "."));
  }

  private static Node levels(Node value) {
    boolean isAxis =
        value instanceof Node.Sequence
            || (value instanceof Node.Mapping mapping && mapping.get("from") != null);
    return isAxis ? value : new Node.Sequence(List.of(value), value.location());
  }
}
