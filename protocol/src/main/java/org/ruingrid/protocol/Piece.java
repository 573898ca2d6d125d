package org.ruingrid.protocol;

import java.util.Arrays;
import java.util.Optional;

/** A part of some bytes, small enough for one frame. */
public record Piece(int offset, int total, byte[] data) {
  private static final int SIZE = 64 * 1024;

  /** The piece of {@code whole} that starts at {@code offset}. */
  public static Piece of(byte[] whole, int offset) {
    return new Piece(
        offset,
        whole.length,
        whole.length <= SIZE && offset == 0
            ? whole
            : Arrays.copyOfRange(whole, offset, offset + Math.min(SIZE, whole.length - offset)));
  }

  public int end() {
    return offset + data.length;
  }

  /**
   * Puts pieces together. They come in order, so one that does not continue the last follows a loss
   * or is a repeat, and is ignored.
   */
  public static final class Assembly {
    private byte[] whole = new byte[0];
    private int filled;

    /** How many bytes have come. */
    public int filled() {
      return filled;
    }

    /** Returns the whole once this piece completes it. */
    public Optional<byte[]> add(Piece piece) {
      if (piece.offset() == 0) {
        whole =
            piece.end() == piece.total()
                ? piece.data()
                : Arrays.copyOf(piece.data(), piece.total());
      } else if (piece.offset() == filled && piece.total() == whole.length) {
        System.arraycopy(piece.data(), 0, whole, filled, piece.data().length);
      } else {
        return Optional.empty();
      }
      filled = piece.end();
      return filled == whole.length ? Optional.of(whole) : Optional.empty();
    }
  }
}
