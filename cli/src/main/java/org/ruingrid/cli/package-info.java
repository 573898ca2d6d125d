/** The command, and the one-process grid of {@code run}. */
@NullMarked
package org.ruingrid.cli;

import org.jspecify.annotations.NullMarked;
