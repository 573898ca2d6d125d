/** The laws of claims and waiting times, and what contracts make of them. */
@NullMarked
package org.ruingrid.solvers.law;

import org.jspecify.annotations.NullMarked;
