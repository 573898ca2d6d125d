/**
 * Policy terms, premiums and reinsurance: from the claims that arrive to the business that the
 * insurer keeps.
 */
@NullMarked
package org.ruingrid.solvers.contract;

import org.jspecify.annotations.NullMarked;
