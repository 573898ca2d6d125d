/**
 * Ruin in discrete time: one claim a period, a random number of them, or one claim after a random
 * wait.
 */
@NullMarked
package org.ruingrid.solvers.discrete;

import org.jspecify.annotations.NullMarked;
