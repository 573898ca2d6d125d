/** Investment in a stock whose coefficients follow a stochastic factor (Badaoui). */
@NullMarked
package org.ruingrid.solvers.investment;

import org.jspecify.annotations.NullMarked;
