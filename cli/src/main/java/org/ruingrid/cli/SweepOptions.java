package org.ruingrid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.job.Plan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Names a sweep file, and how to read it. */
final class SweepOptions {
  @Parameters(index = "0", paramLabel = "SWEEP", description = "The sweep file, in YAML or JSON.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a parameter, an axis or the tolerance.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private LimitOptions limits = new LimitOptions();

  Limits limits() {
    return limits.limits();
  }

  /** Reads and checks the sweep, and reports what its claims files held. */
  Plan load(Console console) {
    Sweep sweep = Sweep.load(file, overrides, limits());
    sweep.data().reports().forEach(console.err()::println);
    sweep.warnings().forEach(console::warn);
    return Plan.of(sweep);
  }

  /** The files that the sweep was read from. */
  List<Path> inputs(Sweep sweep) {
    return Stream.concat(
            Stream.of(file), sweep.data().hashes().keySet().stream().map(file::resolveSibling))
        .toList();
  }
}
