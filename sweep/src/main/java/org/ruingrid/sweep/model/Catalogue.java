package org.ruingrid.sweep.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Every model that a sweep can name. */
public final class Catalogue {
  private static final Map<String, Supplier<Model>> MODELS =
      ServiceLoader.load(ModelList.class, Catalogue.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () -> new IllegalStateException("META-INF/services of ruingrid-sweep is missing"))
          .models();

  private Catalogue() {}

  public static List<String> names() {
    return List.copyOf(MODELS.keySet());
  }

  public static Optional<Model> find(String name) {
    return Optional.ofNullable(MODELS.get(name)).map(Supplier::get);
  }

  public static List<Model> all() {
    return MODELS.values().stream().map(Supplier::get).toList();
  }
}
