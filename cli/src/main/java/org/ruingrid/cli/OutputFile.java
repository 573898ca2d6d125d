package org.ruingrid.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import org.ruingrid.sweep.tree.BadInputException;

/** A file that appears whole or not at all. */
final class OutputFile {
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  @FunctionalInterface
  interface Target {
    void write(Content content) throws IOException;
  }

  private OutputFile() {}

  /** Refuses a place that cannot be written, or that holds one of the inputs. */
  static Target check(Path file, List<Path> inputs) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      // A device or a pipe cannot be replaced by renaming.
      if (Files.exists(file) && (!Files.isRegularFile(file) || file.startsWith("/dev"))) {
        return content -> writeDirectly(file, content);
      }
      Path real = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path folder = requireNonNull(real.getParent());
      if (!Files.isDirectory(folder)) {
        throw new IOException("there is no folder " + folder);
      }
      if (!Files.isWritable(folder)) {
        throw new IOException("permission denied");
      }
      for (Path input : inputs) {
        if (Files.exists(real) && Files.exists(input) && Files.isSameFile(input, real)) {
          throw new IOException("the sweep reads that file");
        }
      }
      return content -> replace(real, content);
    } catch (IOException e) {
      throw new BadInputException("cannot write " + file + ": " + e.getMessage());
    }
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      content.writeTo(out);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path partial =
        file.resolveSibling(
            ".ruingrid-" + Long.toHexString(new SplittableRandom().nextLong()) + ".partial");
    try {
      try (DurableOutput out = new DurableOutput(partial)) {
        content.writeTo(out);
        // The checkpoint goes next, so the table must be on the disk first.
        out.sync();
      }
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
