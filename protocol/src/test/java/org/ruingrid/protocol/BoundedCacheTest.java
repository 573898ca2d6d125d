package org.ruingrid.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  @Test
  void theLeastRecentlyUsedGoFirstAndTheNewestAlwaysStays() {
    BoundedCache<String, Integer> cache = new BoundedCache<>(10);
    cache.put("a", 1, 4);
    cache.put("b", 2, 4);
    cache.put("b", 3, 5);
    assertThat(cache.get("a")).hasValue(1);
    cache.put("c", 4, 4);
    assertThat(Stream.of("a", "b", "c").flatMap(key -> cache.get(key).stream()))
        .containsExactly(1, 4);
    cache.put("d", 5, 99);
    assertThat(Stream.of("a", "c", "d").flatMap(key -> cache.get(key).stream())).containsExactly(5);
  }
}
