package org.ruingrid.sweep.data;

/** How large a data file may be. */
public interface DataLimit {
  DataLimit ANY_SIZE =
      new DataLimit() {
        @Override
        public long dataBytes() {
          return Long.MAX_VALUE;
        }

        @Override
        public void checkDataSize(String name, long bytes) {}
      };

  long dataBytes();

  /** Refuses a file of more than {@link #dataBytes}, as bad input. */
  void checkDataSize(String name, long bytes);
}
