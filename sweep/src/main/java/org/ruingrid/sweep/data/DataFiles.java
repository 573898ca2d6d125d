package org.ruingrid.sweep.data;

import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.sweep.data.format1.OldReader;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Tree;
import org.ruingrid.sweep.tree.Warnings;

/**
 * The data files of one sweep, and what was read from them. Each is parsed once for each way of
 * reading it. The rows are kept; the bytes and the laws give way when memory is short.
 */
public final class DataFiles {
  private static final int MOST_DERIVED = 1 << 16;

  private final FileSource source;
  private final DataLimit limits;
  private final Map<String, String> hashes = new TreeMap<>();
  private final Map<String, SoftReference<byte[]>> contents = new HashMap<>();
  private final Warnings warnings;
  private final boolean isFormat1;
  private final Set<String> reports = new LinkedHashSet<>();
  private final Set<List<String>> details = new LinkedHashSet<>();

  // These two go by ClaimsOptions.readingOf.
  private final Map<String, ClaimRows> claims = new TreeMap<>();
  private final Map<String, String> refusals = new TreeMap<>();
  private final Cache<Object, Shared> derived = new Cache<>(MOST_DERIVED);

  /** One thing that follows from the rows. Threads that want it at once wait for the first. */
  private static final class Shared {
    private SoftReference<Object> value = new SoftReference<>(null);

    synchronized Object get(Supplier<?> source) {
      Object known = value.get();
      if (known == null) {
        known = source.get();
        value = new SoftReference<>(known);
      }
      return known;
    }
  }

  public DataFiles(FileSource source, DataLimit limits) {
    this(source, limits, Warnings.strict(), false);
  }

  /** With {@code isFormat1}, files are understood as 0.1.0 understood them. */
  public DataFiles(FileSource source, DataLimit limits, Warnings warnings, boolean isFormat1) {
    this.source = source;
    this.limits = limits;
    this.warnings = warnings;
    this.isFormat1 = isFormat1;
  }

  /** The data of a stored sweep, from its {@link #record} and its {@link #claimRows}. */
  public static DataFiles restored(Tree record, Map<String, ClaimRows> claims) {
    DataFiles data =
        new DataFiles(
            (name, reference) -> {
              throw new BadInputException(
                  reference,
                  "a stored sweep keeps what was read from "
                      + BadInputException.quote(name)
                      + ", and not the file");
            },
            DataLimit.ANY_SIZE);
    data.hashes.putAll(record.table("hashes"));
    data.refusals.putAll(record.table("refusals"));
    data.reports.addAll(record.texts("reports"));
    data.details.add(record.texts("details"));
    data.claims.putAll(claims);
    return data;
  }

  /** What is known of the files, apart from their rows. */
  public synchronized Tree record() {
    return Tree.empty()
        .withTable("hashes", hashes)
        .withTable("refusals", refusals)
        .withTexts("reports", reports())
        .withTexts("details", details());
  }

  /** The rows of the claims files, for each way of reading one. */
  public synchronized Map<String, ClaimRows> claimRows() {
    return new TreeMap<>(claims);
  }

  /** The law of the rows that the keys of a distribution take from its file. */
  public Law claims(Values distribution) {
    ClaimRows rows = rows(distribution);
    return derived(ClaimsOptions.readingOf(distribution), Law.class, rows::empirical);
  }

  /** Makes something from the rows, such as a fit, once for all cells that name it alike. */
  public <T> T derived(String name, Class<T> type, Supplier<T> source) {
    Shared shared;
    // Without the lock, two threads could each get a Shared of their own.
    synchronized (this) {
      shared = derived.computeIfAbsent(List.of(name, type), unused -> new Shared());
    }
    return type.cast(shared.get(source));
  }

  /** The rows that the keys of a distribution take from its file. */
  public synchronized ClaimRows rows(Values distribution) {
    String reading = ClaimsOptions.readingOf(distribution);
    if (refusals.containsKey(reading)) {
      throw new BadInputException(refusals.get(reading));
    }
    try {
      return claims.computeIfAbsent(reading, unused -> read(distribution));
    } catch (BadInputException e) {
      refusals.put(reading, String.valueOf(e.getMessage()));
      throw e;
    }
  }

  private ClaimRows read(Values distribution) {
    ClaimsOptions options = ClaimsOptions.of(distribution);
    FileOptions file = options.source();
    byte[] bytes = content(file.file(), distribution.node().location());
    if (isFormat1) {
      OldReader.Claims old = oldReader(bytes, file).claims(options.column());
      reports.add(ClaimsFile.report(file.file(), old.amounts(), new double[0], old.skipped()));
      return ClaimRows.of(old.amounts(), new double[0], new double[0]);
    }
    ClaimsFile.Claims read =
        new ClaimsFile(options, file.open(bytes, limits, warnings), warnings).read();
    reports.add(read.report());
    describe(file, read.details());
    return ClaimRows.of(read.amounts(), read.weights(), read.years());
  }

  public synchronized List<Node.Mapping> scenarios(
      Values reference, Collection<String> parameters) {
    FileOptions options = FileOptions.of(reference);
    byte[] bytes = content(options.file(), reference.node().location());
    if (isFormat1) {
      return oldReader(bytes, options).scenarios(parameters);
    }
    ScenarioFile file =
        new ScenarioFile(options, options.open(bytes, limits, warnings), parameters, warnings);
    List<Node.Mapping> scenarios = file.read();
    describe(options, file.details());
    return scenarios;
  }

  private static OldReader oldReader(byte[] bytes, FileOptions file) {
    return new OldReader(
        bytes, file.file(), file.sheet(), file.encoding(), file.decimal(), file.skippedRows());
  }

  private void describe(FileOptions file, List<String> lines) {
    details.add(lines.stream().map(line -> file.file() + ": " + line).toList());
  }

  private byte[] content(String name, Location reference) {
    byte[] bytes = contents.containsKey(name) ? contents.get(name).get() : null;
    if (bytes == null) {
      bytes = source.read(name, reference);
      limits.checkDataSize(name, bytes.length);
      String hash = Hashes.sha256(bytes);
      if (!hashes.computeIfAbsent(name, unused -> hash).equals(hash)) {
        throw new BadInputException(
            Location.ofFile(name), "it changed while the sweep was being read");
      }
      contents.put(name, new SoftReference<>(bytes));
    }
    return bytes;
  }

  /** The files read so far, under the names that the sweep gives them. A stored sweep has none. */
  public synchronized Map<String, byte[]> files() {
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : List.copyOf(contents.keySet())) {
      files.put(name, content(name, Location.NOWHERE));
    }
    return files;
  }

  /** The SHA-256 of each file, by name. */
  public synchronized Map<String, String> hashes() {
    return new TreeMap<>(hashes);
  }

  /** The count, mean and largest claim of each claims file. */
  public synchronized List<String> reports() {
    return List.copyOf(reports);
  }

  /**
   * How each file was understood: its separator, header, column, first amounts and rows left out.
   */
  public synchronized List<String> details() {
    return details.stream().flatMap(List::stream).toList();
  }
}
