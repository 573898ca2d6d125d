package org.ruingrid.sweep.tree;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML 1.2, and so JSON, into a tree. It builds from the parser's events, so that a limit
 * stops it before the damage.
 */
public final class YamlReader {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern INFINITY =
      Pattern.compile("[-+]?(?:\\.?inf|infinity)", Pattern.CASE_INSENSITIVE);
  private static final Pattern GROUPED = Pattern.compile("[-+]?\\d++(?:_\\d++)++(?:\\.\\d*+)?");
  private static final Pattern PERCENTAGE =
      Pattern.compile("([-+]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})) ?%");
  private static final Pattern NAME_KEY =
      Pattern.compile("(?:.*\\.)?(?:label|name|file|sheet|(?:\\w+_)?column|where\\..*)");
  private static final long MOST_ALIASED_NODES = 1_000_000;
  private static final int LONGEST_KEY = 200;

  /** A node with the size and depth that it has once its aliases are written out. */
  private record Built(Node node, long size, int depth) {}

  private final Iterator<Event> events;
  private final IntFunction<Location> locations;
  private final YamlLimits limits;
  private final Map<String, Built> anchors = new HashMap<>();
  private final Warnings warnings;
  private final boolean isJson;
  private int aliases;
  private long aliasedNodes;

  private YamlReader(
      String text, IntFunction<Location> locations, YamlLimits limits, Warnings warnings) {
    this.warnings = warnings;
    // Programs write JSON without spaces, and never with a decimal comma.
    isJson = text.stripLeading().startsWith("{\"");
    this.locations = locations;
    this.limits = limits;
    // Text pasted from a page brings no-break spaces; JSON may be indented by tabs, which YAML
    // forbids.
    String clean = text.replace('\u00A0', ' ').replace("\u001A", "");
    clean = clean.stripLeading().startsWith("{") ? clean.replace('\t', ' ') : clean;
    events =
        new Parse(
                LoadSettings.builder()
                    .setCodePointLimit(Integer.MAX_VALUE)
                    .setBufferSize(Math.max(1024, clean.length() + 2))
                    .build())
            .parseString(clean)
            .iterator();
  }

  public static Node readFile(String text, String file, YamlLimits limits) {
    return readFile(text, file, limits, Warnings.strict());
  }

  public static Node readFile(String text, String file, YamlLimits limits, Warnings warnings) {
    return read("", text, line -> new Location(file, line), limits, warnings);
  }

  public static Node readValue(String text, Location location) {
    return readValue("", text, location, Warnings.strict());
  }

  /**
   * Reads the value of a key that stands in one place, such as an option or a spreadsheet's cell.
   */
  public static Node readValue(String key, String text, Location location, Warnings warnings) {
    return read(key, text, line -> location, YamlLimits.USUAL, warnings);
  }

  /** Whether a dotted key holds a name, in which 10% and 1_000 stay text. */
  public static boolean holdsName(String key) {
    return NAME_KEY.matcher(key).matches();
  }

  /** Says how to write a number that was typed with commas or spaces. */
  public static String adviceOnNumber(String text) {
    String spelling = CommaNumbers.spelling(text);
    return spelling.startsWith("write")
        ? spelling
        : "write a decimal point and no thousands separator: " + spelling;
  }

  private static Node read(
      String key,
      String text,
      IntFunction<Location> locations,
      YamlLimits limits,
      Warnings warnings) {
    try {
      return new YamlReader(text, locations, limits, warnings).document(key);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
      String opened =
          e.getContext() == null
              ? ""
              : e.getContextMark()
                  .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                  .orElse("");
      throw new BadInputException(
          locations.apply(line), "not valid YAML: " + e.getProblem() + opened);
    } catch (YamlEngineException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new BadInputException(locations.apply(0), "not valid YAML: " + e.getMessage());
    }
  }

  private Node document(String key) {
    events.next();
    if (events.next().getEventId() == Event.ID.StreamEnd) {
      throw new BadInputException(locations.apply(0), "it is empty");
    }
    Node root = node(events.next(), 1, key, false).node();
    events.next();
    Event after = events.next();
    if (after.getEventId() != Event.ID.StreamEnd
        && !(events.next() instanceof ScalarEvent scalar && scalar.getValue().isEmpty())) {
      throw new BadInputException(
          locate(after), "a second YAML document starts here; a sweep file holds one");
    }
    return root;
  }

  private Location locate(Event event) {
    return locations.apply(event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0));
  }

  private Built node(Event event, int depth, String key, boolean isInList) {
    Location location = locate(event);
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), location, depth);
    }
    Built built;
    if (event instanceof ScalarEvent scalar) {
      built =
          new Built(scalar(scalar.getValue(), scalar.isPlain(), holdsName(key), location), 1, 0);
    } else {
      checkDepth(depth, location);
      built =
          event.getEventId() == Event.ID.SequenceStart
              ? sequence(location, depth, key, isInList)
              : mapping(location, depth);
    }
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), built));
    return built;
  }

  private void checkDepth(int depth, Location location) {
    if (depth > limits.nesting()) {
      throw new BadInputException(
          location, "nested deeper than the limit of " + limits.nesting() + " (--max-nesting)");
    }
  }

  private Built aliased(String name, Location location, int depth) {
    Built target = anchors.get(name);
    if (target == null) {
      throw new BadInputException(
          location, "the alias *" + name + " has no finished anchor before it");
    }
    if (++aliases > limits.aliases()) {
      throw new BadInputException(
          location, "more than the limit of " + limits.aliases() + " YAML aliases (--max-aliases)");
    }
    aliasedNodes += target.size();
    if (aliasedNodes > MOST_ALIASED_NODES) {
      throw new BadInputException(
          location, "the YAML aliases expand to more than a million values");
    }
    checkDepth(depth + target.depth() - 1, location);
    return target;
  }

  private static Node scalar(String text, boolean isPlain, boolean isName, Location location) {
    Matcher percentage = PERCENTAGE.matcher(text);
    if (!isName && percentage.matches()) {
      return new Node.Numeral(
          new BigDecimal(percentage.group(1)).movePointLeft(2).doubleValue(), text, location);
    }
    if (isPlain
        && (NUMBER.matcher(text).matches()
            || (!isName && text.length() < 100 && GROUPED.matcher(text).matches()))) {
      double value = Double.parseDouble(text.replace("_", ""));
      if (Double.isInfinite(value)) {
        throw new BadInputException(
            location, "the number " + BadInputException.quote(text) + " is too large");
      }
      return new Node.Numeral(value + 0.0, text, location);
    }
    if (INFINITY.matcher(text).matches()) {
      return new Node.Numeral(
          text.startsWith("-") ? NEGATIVE_INFINITY : POSITIVE_INFINITY, text, location);
    }
    return new Node.Text(text, location);
  }

  /** Whether nothing but a comma stands between two plain values that start as numbers do. */
  private static boolean isJoined(@Nullable Event before, Event event) {
    return before instanceof ScalarEvent first
        && event instanceof ScalarEvent second
        && first.isPlain()
        && second.isPlain()
        && first.getValue().matches("[-+]?[\\d.]+")
        && second.getValue().matches("\\d.*")
        && second.getStartMark().orElseThrow().getIndex()
            == first.getEndMark().orElseThrow().getIndex() + 1;
  }

  private Built sequence(Location location, int depth, String key, boolean isInList) {
    boolean mayHoldCommas = !isJson && !holdsName(key) && !key.endsWith("_rows");
    CommaNumbers commas = new CommaNumbers();
    Event previous = null;
    List<Node> items = new ArrayList<>();
    long size = 1;
    int deepest = 0;
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      Built item = node(event, depth + 1, key, true);
      if (event instanceof ScalarEvent scalar && mayHoldCommas) {
        commas.add(
            scalar.getValue(),
            isJoined(previous, event),
            previous != null
                && previous.getEndMark().orElseThrow().getLine()
                    == event.getStartMark().orElseThrow().getLine());
      }
      previous = event;
      items.add(item.node());
      size += item.size();
      deepest = Math.max(deepest, item.depth());
    }
    commas.judge(location, isInList, warnings);
    return new Built(new Node.Sequence(items, location), size, deepest + 1);
  }

  private Built mapping(Location location, int depth) {
    Event previous = null;
    Map<String, Node> entries = new LinkedHashMap<>();
    long size = 1;
    int deepest = 0;
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Location keyLocation = locate(event);
      if (!(event instanceof ScalarEvent scalar) || scalar.getValue().length() > LONGEST_KEY) {
        throw new BadInputException(keyLocation, "a key must be a name");
      }
      String key = scalar.getValue().strip().toLowerCase(Locale.ROOT);
      if (previous instanceof ScalarEvent number
          && isJoined(number, event)
          && key.matches("[\\d.%]+")) {
        throw new BadInputException(
            keyLocation,
            "a comma ends the value "
                + BadInputException.quote(number.getValue() + "," + key)
                + " too early; "
                + CommaNumbers.spelling(number.getValue() + "," + key));
      }
      previous = events.next();
      Built value = node(previous, depth + 1, key, false);
      Node earlier = entries.put(key, value.node().at(keyLocation));
      if (earlier != null) {
        throw new BadInputException(
            keyLocation,
            "the key "
                + BadInputException.quote(key)
                + " is repeated; it first stands on line "
                + earlier.location().line());
      }
      size += value.size();
      deepest = Math.max(deepest, value.depth());
    }
    return new Built(new Node.Mapping(entries, location), size, deepest + 1);
  }
}
