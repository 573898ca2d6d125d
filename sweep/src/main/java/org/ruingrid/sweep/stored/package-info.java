/** The bytes in which a sweep is stored and sent to workers. */
@NullMarked
package org.ruingrid.sweep.stored;

import org.jspecify.annotations.NullMarked;
