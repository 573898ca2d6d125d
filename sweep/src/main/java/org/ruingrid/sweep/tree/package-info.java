/** A sweep file as a tree whose nodes know their file and line. */
@NullMarked
package org.ruingrid.sweep.tree;

import org.jspecify.annotations.NullMarked;
