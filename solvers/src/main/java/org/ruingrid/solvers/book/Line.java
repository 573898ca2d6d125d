package org.ruingrid.solvers.book;

import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * One line of business.
 *
 * @param claim the law of what its policies pay on one claim
 */
public record Line(Law claim, ClaimCount count, Programme programme) {}
