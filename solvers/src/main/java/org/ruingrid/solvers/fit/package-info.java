/** Laws fitted to observed claims by maximum likelihood, under a threshold and a policy limit. */
@NullMarked
package org.ruingrid.solvers.fit;

import org.jspecify.annotations.NullMarked;
