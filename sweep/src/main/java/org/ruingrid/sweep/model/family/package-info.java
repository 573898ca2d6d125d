/** The entries of the catalogue, by family. */
@NullMarked
package org.ruingrid.sweep.model.family;

import org.jspecify.annotations.NullMarked;
