/** Reads the sections of a sweep file, and applies overrides to them. */
@NullMarked
package org.ruingrid.sweep.read;

import org.jspecify.annotations.NullMarked;
