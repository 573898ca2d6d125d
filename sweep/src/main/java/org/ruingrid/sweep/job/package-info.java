/** Jobs: how a sweep is divided, how one part is solved, and how its results are packed. */
@NullMarked
package org.ruingrid.sweep.job;

import org.jspecify.annotations.NullMarked;
