/**
 * What one part of a simulation has found, in a form that is stored and merges with the other parts
 * into figures with their errors. It knows no model.
 */
@NullMarked
package org.ruingrid.solvers.simulation;

import org.jspecify.annotations.NullMarked;
