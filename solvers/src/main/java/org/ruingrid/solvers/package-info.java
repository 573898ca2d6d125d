/**
 * Ruin theory as a plain library: estimates with error bounds, and the limits that solvers obey.
 */
@NullMarked
package org.ruingrid.solvers;

import org.jspecify.annotations.NullMarked;
