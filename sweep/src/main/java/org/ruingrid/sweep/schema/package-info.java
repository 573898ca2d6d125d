/** Declared parameters, from which validation, help and the JSON Schema all come. */
@NullMarked
package org.ruingrid.sweep.schema;

import org.jspecify.annotations.NullMarked;
