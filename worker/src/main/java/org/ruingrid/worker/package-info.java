/** The worker: it pulls jobs, solves them off the actor's thread, and returns the results. */
@NullMarked
package org.ruingrid.worker;

import org.jspecify.annotations.NullMarked;
