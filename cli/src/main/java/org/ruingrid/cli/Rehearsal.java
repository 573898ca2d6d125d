package org.ruingrid.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ruingrid.sweep.Examples;
import org.ruingrid.sweep.Resources;
import org.ruingrid.sweep.model.Catalogue;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Run once by the launcher, to learn which classes a run loads, and to unpack SQLite's library,
 * which would otherwise happen at every start.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a folder to work in. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    String library = LibraryLoaderUtil.getNativeLibName();
    Files.write(
        folder.resolve(library),
        Resources.read(LibraryLoaderUtil.getNativeLibResourcePath() + "/" + library).orElseThrow());
    System.setProperty("org.sqlite.lib.path", folder.toString());
    Console console =
        new Console(
            OutputStream.nullOutputStream(),
            System.err,
            Map.of("XDG_CACHE_HOME", folder.toString()),
            false);
    LocalGrid.warmUp();
    for (Examples.Example example : Examples.all()) {
      if (!example.file().matches("(klongdee-table-3-1|solvency-capital|classical-ruin)\\.yaml")) {
        continue;
      }
      for (String name :
          Stream.concat(Stream.of(example.file()), example.dataFiles().stream()).toList()) {
        Files.write(folder.resolve(name), Examples.file(name).orElseThrow());
      }
      Main.execute(new String[] {"run", folder.resolve(example.file()).toString()}, console);
    }
    for (String model :
        List.of("discrete-ruin", "optimal-retention", "aggregate-loss", "layer-price")) {
      Path sweep =
          Files.writeString(
              folder.resolve("sweep.yaml"), Catalogue.find(model).orElseThrow().exampleSweep());
      Main.execute(
          new String[] {
            "run", sweep.toString(), "--output", folder.resolve("table.csv").toString()
          },
          console);
    }
    System.exit(0);
  }
}
