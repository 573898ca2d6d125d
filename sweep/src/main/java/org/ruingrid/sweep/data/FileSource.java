package org.ruingrid.sweep.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/** Where the data files that a sweep names come from. */
@FunctionalInterface
public interface FileSource {
  /**
   * Returns a file's bytes, or throws {@link BadInputException}, which points at {@code reference}.
   */
  byte[] read(String name, Location reference);

  /** Files on this machine, relative to a folder. */
  static FileSource relativeTo(Path folder, DataLimit limits) {
    // A file may be asked for again, and a pipe can be read only once.
    Map<String, byte[]> piped = new ConcurrentHashMap<>();
    return (name, reference) -> {
      try {
        // A sweep written on Windows names its files with backslashes.
        Path path = folder.resolve(name);
        Path found = Files.exists(path) ? path : folder.resolve(name.replace('\\', '/'));
        Function<String, byte[]> reader =
            unused ->
                readBounded(
                    found, reference, limits.dataBytes(), size -> limits.checkDataSize(name, size));
        return Files.isRegularFile(found)
            ? reader.apply(name)
            : piped.computeIfAbsent(name, reader);
      } catch (InvalidPathException e) {
        throw new BadInputException(
            reference, BadInputException.quote(name) + " is not a file name");
      }
    };
  }

  /**
   * Files that came with a submission. No path is ever opened. A browser sends bare names, so those
   * match too.
   */
  static FileSource attached(Map<String, byte[]> files) {
    Map<String, String> claimedBy = new ConcurrentHashMap<>();
    return (name, reference) -> {
      String key =
          files.containsKey(name)
              ? name
              : name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
      byte[] bytes = files.get(key);
      if (bytes == null) {
        throw new BadInputException(
            reference,
            "the file " + BadInputException.quote(name) + " was not attached to the sweep");
      }
      String other = claimedBy.computeIfAbsent(key, unused -> name);
      if (!other.equals(name)) {
        throw new BadInputException(
            reference,
            "one attached file cannot stand for both "
                + BadInputException.quote(other)
                + " and "
                + BadInputException.quote(name));
      }
      return bytes;
    };
  }

  /**
   * Reads a file or a pipe. {@code sizeCheck} sees the size first, so that a huge file is refused
   * unread.
   */
  static byte[] readBounded(Path path, Location reference, long limit, LongConsumer sizeCheck) {
    try (InputStream in = Files.newInputStream(path)) {
      sizeCheck.accept(Files.size(path));
      byte[] bytes =
          Files.isRegularFile(path)
              ? Files.readAllBytes(path)
              : in.readNBytes((int) Math.min(Integer.MAX_VALUE - 9, limit) + 1);
      sizeCheck.accept(bytes.length);
      return bytes;
    } catch (IOException e) {
      String cause =
          e instanceof NoSuchFileException
              ? "no such file"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new BadInputException(reference, "cannot read " + path + ": " + cause);
    }
  }
}
