/**
 * Holds the error of seeded random sweeps against references. Nothing here uses the solvers' code:
 * the product is reached through sweep files alone.
 */
@NullMarked
package org.ruingrid.bench.audit;

import org.jspecify.annotations.NullMarked;
