package org.ruingrid.sweep.data;

import java.util.List;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/** Reads a claims file as a sweep would. */
final class Readings {
  /** The amounts, none if it was refused; and the refusal or the warnings. */
  record Outcome(double[] amounts, String said, List<String> details) {}

  private Readings() {}

  static Outcome of(byte[] bytes, String keys) {
    Warnings warnings = Warnings.strict();
    try {
      ClaimsOptions options =
          ClaimsOptions.of(
              new Values(
                  (Node.Mapping)
                      YamlReader.readValue("{file: f.csv, " + keys + "}", Location.NOWHERE),
                  "claims"));
      ClaimsFile.Claims claims =
          new ClaimsFile(options, options.source().open(bytes, Limits.DEFAULT, warnings), warnings)
              .read();
      return new Outcome(claims.amounts(), String.join("\n", warnings.lines()), claims.details());
    } catch (BadInputException e) {
      return new Outcome(new double[0], e.getMessage(), List.of());
    }
  }
}
