/**
 * Optimal control of the classical surplus: franchise, reinsurance, investment, dividends and
 * capital injections.
 */
@NullMarked
package org.ruingrid.solvers.control;

import org.jspecify.annotations.NullMarked;
