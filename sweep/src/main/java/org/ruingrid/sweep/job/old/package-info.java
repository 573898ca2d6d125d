/**
 * Results as stores of formats 1 and 2 hold them, which ruingrid 0.1.0 and 0.2.0 wrote. They carry
 * no methods, one error and no typed failures, so this package alone infers anything from a name or
 * a message. Their tables must not change, and so neither must its arithmetic.
 */
@NullMarked
package org.ruingrid.sweep.job.old;

import org.jspecify.annotations.NullMarked;
