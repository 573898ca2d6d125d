/** The table of results, its pivot, and the formats that it is written in. */
@NullMarked
package org.ruingrid.sweep.table;

import org.jspecify.annotations.NullMarked;
