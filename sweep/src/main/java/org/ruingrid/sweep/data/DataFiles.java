package org.ruingrid.sweep.data;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;

/**
 * The data files of one sweep. Each is read once, and remembered so that it can travel with the
 * sweep.
 */
public final class DataFiles {
  private final FileSource source;
  private final Limits limits;
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<ClaimsOptions, Law> laws = new HashMap<>();
  private final Set<String> reports = new LinkedHashSet<>();

  public DataFiles(FileSource source, Limits limits) {
    this.source = source;
    this.limits = limits;
  }

  /** The empirical law that the keys of a distribution describe. */
  public synchronized Law claims(Values distribution) {
    return laws.computeIfAbsent(
        ClaimsOptions.of(distribution),
        options -> {
          ClaimsFile.Claims claims =
              new ClaimsFile(options, open(options.source(), distribution)).read();
          reports.add(claims.report());
          return Laws.empirical(claims.amounts());
        });
  }

  public synchronized List<Node.Mapping> scenarios(
      Values reference, Collection<String> parameters) {
    FileOptions options = FileOptions.of(reference);
    return ScenarioFile.read(options, open(options, reference), parameters);
  }

  private List<Sheet> open(FileOptions options, Values reference) {
    byte[] bytes =
        files.computeIfAbsent(
            options.file(), name -> source.read(name, reference.node().location()));
    limits.checkDataSize(options.file(), bytes.length);
    return options.open(bytes, limits);
  }

  /** The files read so far, under the names that the sweep gives them. */
  public synchronized Map<String, byte[]> files() {
    return new TreeMap<>(files);
  }

  /** The count, mean and largest claim of each claims file. */
  public synchronized List<String> reports() {
    return List.copyOf(reports);
  }
}
