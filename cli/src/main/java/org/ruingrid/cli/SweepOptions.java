package org.ruingrid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Names a sweep file, and how to read it. */
final class SweepOptions {
  @Parameters(
      index = "0",
      paramLabel = "SWEEP",
      description = "The sweep file, in YAML or JSON; - is standard input.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a parameter, an axis or the tolerance.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "NAME=FILE",
      description = "Read FILE where the sweep names the data file NAME.")
  private List<String> data = new ArrayList<>();

  @Mixin private LimitOptions limits = new LimitOptions();

  Limits limits() {
    return limits.limits();
  }

  /** Adds a {@code --set}. */
  void override(String setting) {
    overrides.add(setting);
  }

  private boolean isPiped() {
    return file.toString().equals("-");
  }

  /**
   * Both sides may hold an equals sign, so the option is matched against the name that the sweep
   * uses.
   */
  private Optional<String> replacement(String name) {
    return data.stream()
        .filter(option -> option.startsWith(name + "="))
        .reduce((earlier, later) -> later)
        .map(option -> option.substring(name.length() + 1));
  }

  /** Reads and checks the sweep, and reports what its claims files held. */
  Plan load(Console console) {
    Limits bounds = limits();
    String name = isPiped() ? "sweep" : file.toString();
    byte[] bytes =
        FileSource.readBounded(
            isPiped() ? Path.of("/dev/stdin") : file,
            Location.NOWHERE,
            bounds.sweepBytes(),
            size -> bounds.checkSweepSize(name, size));
    FileSource beside =
        FileSource.relativeTo(Objects.requireNonNullElse(file.getParent(), Path.of("")), bounds);
    FileSource here = FileSource.relativeTo(Path.of(""), bounds);
    Sweep sweep =
        Sweep.read(
            SweepSource.of(name, bytes, overrides, bounds),
            (wanted, reference) ->
                replacement(wanted)
                    .map(other -> here.read(other, reference))
                    .orElseGet(() -> beside.read(wanted, reference)),
            bounds);
    sweep.data().reports().forEach(console.err()::println);
    sweep.warnings().forEach(console::warn);
    Set<String> names = sweep.data().hashes().keySet();
    data.stream()
        .filter(option -> names.stream().noneMatch(used -> option.startsWith(used + "=")))
        .map(option -> option.split("=", 2)[0])
        .forEach(
            unused ->
                console.warn(
                    "the data for "
                        + BadInputException.quote(unused)
                        + " has no effect: the sweep names no such file"
                        + Spelling.advice(unused, names)));
    return Plan.of(sweep);
  }

  /** The files that the sweep was read from. */
  List<Path> inputs(Sweep sweep) {
    return Stream.concat(
            Stream.of(file),
            sweep.data().hashes().keySet().stream()
                .map(
                    name ->
                        replacement(name).map(Path::of).orElseGet(() -> file.resolveSibling(name))))
        .toList();
  }
}
