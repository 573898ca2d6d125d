/** Numerical tools that know nothing of insurance. */
@NullMarked
package org.ruingrid.solvers.numerics;

import org.jspecify.annotations.NullMarked;
