/** Ruin in continuous time, with Poisson claims and a steady premium. */
@NullMarked
package org.ruingrid.solvers.classical;

import org.jspecify.annotations.NullMarked;
