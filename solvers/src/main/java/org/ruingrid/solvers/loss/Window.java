package org.ruingrid.solvers.loss;

/**
 * The amounts at which a curve will be read.
 *
 * @param slack the error in a probability that each fixed source may add: aliases, rounding, and
 *     what is left out as negligible
 */
record Window(double low, double high, double slack) {}
