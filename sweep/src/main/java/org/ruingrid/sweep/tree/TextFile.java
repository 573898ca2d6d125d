package org.ruingrid.sweep.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** The bytes of a text file, with the encoding that they show. */
public record TextFile(byte[] bytes, Charset charset, int markLength) {
  /**
   * Goes by a byte-order mark; then by the zero bytes of UTF-16; then tries UTF-8; and else takes
   * Windows-1252.
   */
  public static TextFile of(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return new TextFile(bytes, UTF_8, 3);
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return new TextFile(bytes, Charset.forName("UTF-32LE"), 4);
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new TextFile(bytes, Charset.forName("UTF-32BE"), 4);
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return new TextFile(bytes, StandardCharsets.UTF_16LE, 2);
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return new TextFile(bytes, StandardCharsets.UTF_16BE, 2);
    }
    int sampled = Math.min(bytes.length, 1024);
    int[] zeros = new int[2];
    for (int i = 0; i < sampled; i++) {
      if (bytes[i] == 0) {
        zeros[i % 2]++;
      }
    }
    if (Math.abs(zeros[0] - zeros[1]) > sampled / 4) {
      return new TextFile(
          bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
    }
    return new TextFile(bytes, isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252"), 0);
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  public Reader reader() {
    return new InputStreamReader(
        new ByteArrayInputStream(bytes, markLength, bytes.length - markLength), charset);
  }

  /** The first lines that are not plain ASCII, up to about a number of characters. */
  public String linesBeyondAscii(int most) {
    StringBuilder sample = new StringBuilder();
    new BufferedReader(reader())
        .lines()
        .filter(line -> line.chars().anyMatch(c -> c > '~'))
        .takeWhile(line -> sample.length() < most)
        .forEach(line -> sample.append(line).append('\n'));
    return sample.toString();
  }

  /** The whole text, with every kind of line end turned into a line feed. */
  public String text() {
    return new String(bytes, markLength, bytes.length - markLength, charset)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
