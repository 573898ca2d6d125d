package org.ruingrid.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CacheTest {
  private static List<String> keysOf(Cache<String, ?> cache) {
    return Stream.of("a", "b", "c", "d").filter(key -> cache.get(key).isPresent()).toList();
  }

  @Test
  void aValueIsComputedAgainOnlyAfterItWasTheLeastRecentlyUsed() {
    Cache<String, Boolean> cache = new Cache<>(2);
    List<String> computed = new ArrayList<>();
    for (String key : List.of("a", "b", "a", "c", "a", "b")) {
      cache.computeIfAbsent(key, computed::add);
    }
    assertThat(computed).containsExactly("a", "b", "c", "b");
  }

  @Test
  void sizesAddUpToTheCapacityAndTheNewestAlwaysStays() {
    Cache<String, Integer> cache = new Cache<>(10);
    cache.computeIfAbsent("a", key -> 4, size -> size);
    cache.computeIfAbsent("b", key -> 6, size -> size);
    assertThat(keysOf(cache)).containsExactly("a", "b");
    cache.computeIfAbsent("c", key -> 1, size -> size);
    assertThat(keysOf(cache)).containsExactly("b", "c");
    cache.computeIfAbsent("d", key -> 99, size -> size);
    assertThat(keysOf(cache)).containsExactly("d");
  }

  @Test
  void whatIsReplacedOrRemovedGivesBackItsRoom() {
    Cache<String, Integer> cache = new Cache<>(10);
    cache.put("a", 1, 5);
    cache.put("b", 2, 5);
    cache.put("b", 3, 2);
    cache.put("c", 4, 3);
    cache.remove("c");
    cache.put("d", 5, 3);
    assertThat(cache.get("b")).hasValue(3);
    assertThat(keysOf(cache)).containsExactly("a", "b", "d");
    cache.makeRoom(6);
    assertThat(keysOf(cache)).containsExactly("d");
  }

  @Test
  void aSourceMayUseTheCacheAndHoldsUpNoOtherThread() {
    Cache<String, Integer> cache = new Cache<>(10);
    int sum =
        cache.computeIfAbsent(
            "a",
            key ->
                cache.computeIfAbsent("b", inner -> 1)
                    + CompletableFuture.supplyAsync(() -> cache.computeIfAbsent("c", inner -> 2))
                        .orTimeout(30, TimeUnit.SECONDS)
                        .join());
    assertThat(sum).isEqualTo(3);
    assertThat(keysOf(cache)).containsExactly("a", "b", "c");
  }

  @Test
  void aSourceThatThrowsChangesNothing() {
    Cache<String, Integer> cache = new Cache<>(1);
    cache.put("a", 1, 1);
    assertThatThrownBy(() -> cache.computeIfAbsent("b", Integer::valueOf))
        .isInstanceOf(NumberFormatException.class);
    assertThat(keysOf(cache)).containsExactly("a");
  }
}
