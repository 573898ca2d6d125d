package org.ruingrid.sweep.model;

import java.util.Map;
import java.util.function.Supplier;

/**
 * The models of the {@link Catalogue}, by name. They are built on this package, which therefore
 * does not name them: {@code family.Families} provides the list as a service.
 */
public interface ModelList {
  Map<String, Supplier<Model>> models();
}
