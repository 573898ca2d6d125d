/** Who works on which job, as plain state with no actor in it. */
@NullMarked
package org.ruingrid.coordinator.schedule;

import org.jspecify.annotations.NullMarked;
