/** The coordinator: it accepts sweeps, hands out their jobs, and keeps the results. */
@NullMarked
package org.ruingrid.coordinator;

import org.jspecify.annotations.NullMarked;
