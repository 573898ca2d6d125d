/** Finds the faults and probable slips of a sweep before any work. */
@NullMarked
package org.ruingrid.sweep.check;

import org.jspecify.annotations.NullMarked;
