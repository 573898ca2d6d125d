/** A sweep: its source, its dimensions and its cells. */
@NullMarked
package org.ruingrid.sweep;

import org.jspecify.annotations.NullMarked;
