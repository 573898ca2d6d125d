/** The cells of a sweep, their numbering, and the table that is asked of them. */
@NullMarked
package org.ruingrid.sweep.grid;

import org.jspecify.annotations.NullMarked;
