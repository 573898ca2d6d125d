/** The store of sweeps and results, on SQLite or PostgreSQL. */
@NullMarked
package org.ruingrid.coordinator.store;

import org.jspecify.annotations.NullMarked;
