package org.ruingrid.solvers.book;

import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/** What may happen to one line in a period: so many claims, each of a law. It knows no treaty. */
record Source(Law claim, ClaimCount count) {}
