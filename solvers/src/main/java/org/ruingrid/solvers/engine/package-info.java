/**
 * How a method is chosen. Each kind of problem has one ordered list of engines, which holds every
 * threshold between them.
 */
@NullMarked
package org.ruingrid.solvers.engine;

import org.jspecify.annotations.NullMarked;
