package org.ruingrid.sweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FileSource;

/**
 * A sweep as its source text, its data files and its division into jobs: how format 1 stored it.
 * Opening one reads it afresh; opening an outline or a parcel does not.
 */
public record Bundle(SweepSource source, Map<String, byte[]> files, Layout layout) {
  private static final int FORMAT = 1;

  /** Writes the stored form. Its format is part of the store's. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(FORMAT);
      layout.write(out);
      out.writeUTF(source.version());
      writeBytes(out, source.fileName().getBytes(UTF_8));
      writeBytes(out, source.text().getBytes(UTF_8));
      out.writeInt(source.overrides().size());
      for (String override : source.overrides()) {
        writeBytes(out, override.getBytes(UTF_8));
      }
      out.writeInt(files.size());
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        writeBytes(out, file.getKey().getBytes(UTF_8));
        writeBytes(out, file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Bundle decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != FORMAT) {
        throw new IllegalStateException("the sweep was stored by a newer ruingrid");
      }
      Layout layout = Layout.read(in);
      String version = in.readUTF();
      String fileName = readText(in);
      String text = readText(in);
      List<String> overrides = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        overrides.add(readText(in));
      }
      Map<String, byte[]> files = new TreeMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        files.put(readText(in), readBytes(in));
      }
      return new Bundle(new SweepSource(fileName, text, overrides, version), files, layout);
    } catch (IOException e) {
      throw new UncheckedIOException("the stored sweep is damaged", e);
    }
  }

  /** Reads the sweep again, and keeps the division into jobs that it was stored with. */
  public Plan open() {
    return new Plan(Sweep.read(source, FileSource.attached(files), Limits.ACCEPTED), layout);
  }

  /** As {@link #open()}, under the id that it was stored with, however ids are made today. */
  public Plan open(String id) {
    return new Plan(open().sweep().withId(id), layout);
  }

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readBytes(in), UTF_8);
  }
}
