/**
 * A book of several lines under reinsurance programmes: the prices of its treaties, and the law of
 * its loss in one period, computed or simulated.
 */
@NullMarked
package org.ruingrid.solvers.book;

import org.jspecify.annotations.NullMarked;
