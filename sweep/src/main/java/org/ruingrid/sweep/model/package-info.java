/** The catalogue: each model's parameters and outputs, and the glue to its solver. */
@NullMarked
package org.ruingrid.sweep.model;

import org.jspecify.annotations.NullMarked;
