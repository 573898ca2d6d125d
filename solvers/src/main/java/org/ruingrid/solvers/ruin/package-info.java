/** Ruin curves, and the mesh refinement that the discrete and the classical model share. */
@NullMarked
package org.ruingrid.solvers.ruin;

import org.jspecify.annotations.NullMarked;
