/**
 * The claims of one period: their tail, quantiles and stop losses, each with a bound on its error.
 * {@link org.ruingrid.solvers.loss.AggregateLoss} is the entrance.
 */
@NullMarked
package org.ruingrid.solvers.loss;

import org.jspecify.annotations.NullMarked;
