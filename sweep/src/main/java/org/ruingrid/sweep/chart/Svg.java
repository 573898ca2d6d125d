package org.ruingrid.sweep.chart;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Builds an SVG document. All text is escaped, and only presentation attributes are used, so the
 * result is inert in any viewer.
 */
final class Svg {
  static final String INK = "#1c2733";
  static final String MUTED = "#566573";
  static final String RULE = "#e1e6eb";
  static final String ALERT = "#b3261e";

  /** The average width of a character, in pixels, at the usual size. */
  static final double CHARACTER = 6.9;

  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private final StringBuilder body = new StringBuilder();

  /**
   * Adds an element; the attributes alternate between name and value. A tip shows when the pointer
   * rests on it.
   */
  Svg shape(String name, String tip, Object... attributes) {
    open(name, attributes);
    if (!tip.isEmpty()) {
      body.append("<title>").append(escaped(tip)).append("</title>");
    }
    body.append("</").append(name).append(">\n");
    return this;
  }

  Svg line(double x1, double y1, double x2, double y2, String colour) {
    return shape("line", "", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
  }

  Svg text(double x, double y, String anchor, String text, Object... more) {
    open(
        "text",
        Stream.concat(Stream.of("x", x, "y", y, "text-anchor", anchor), Arrays.stream(more))
            .toArray());
    body.append(escaped(text)).append("</text>\n");
    return this;
  }

  /** The mark on a winner. It shows on any colour, and lets the pointer through. */
  Svg ring(double x, double y, double radius) {
    return shape(
            "circle",
            "",
            "cx",
            x,
            "cy",
            y,
            "r",
            radius,
            "fill",
            "none",
            "stroke",
            "#fff",
            "stroke-width",
            4,
            "pointer-events",
            "none")
        .shape(
            "circle",
            "",
            "cx",
            x,
            "cy",
            y,
            "r",
            radius,
            "fill",
            "none",
            "stroke",
            INK,
            "stroke-width",
            2,
            "pointer-events",
            "none",
            "class",
            "best");
  }

  /** The mark on a cell that is not ok. */
  Svg cross(double x, double y, double radius, String tip) {
    String path =
        "M"
            + point(x - radius, y - radius)
            + "L"
            + point(x + radius, y + radius)
            + "M"
            + point(x - radius, y + radius)
            + "L"
            + point(x + radius, y - radius);
    return shape("path", "", "d", path, "stroke", "#fff", "stroke-width", radius)
        .shape(
            "path", tip, "d", path, "stroke", ALERT, "stroke-width", radius / 2, "class", "not-ok");
  }

  String document(double width, double height, String title) {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\""
        + escaped(title)
        + "\" width=\""
        + number(width)
        + "\" height=\""
        + number(height)
        + "\" viewBox=\"0 0 "
        + number(width)
        + " "
        + number(height)
        + "\" font-family=\"system-ui, Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\""
        + INK
        + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }

  static String point(double x, double y) {
    return number(x) + "," + number(y);
  }

  /** Shortens text to about a width. */
  static String fitted(String text, double width) {
    int most = Math.max(4, (int) (width / CHARACTER));
    return text.length() <= most ? text : text.substring(0, most - 1) + "…";
  }

  private void open(String name, Object[] attributes) {
    body.append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      body.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(
              attributes[i + 1] instanceof Number value
                  ? number(value.doubleValue())
                  : escaped(attributes[i + 1].toString()))
          .append('"');
    }
    body.append('>');
  }

  private static String number(double value) {
    return NumberText.of(Math.rint(10 * value) / 10);
  }

  private static String escaped(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll(" ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
