/** The groups of parameters that several models share, and what they mean to the solvers. */
@NullMarked
package org.ruingrid.sweep.model.parameters;

import org.jspecify.annotations.NullMarked;
