/** The entrance: a checked sweep, from its source and under its limits. */
@NullMarked
package org.ruingrid.sweep;

import org.jspecify.annotations.NullMarked;
