/** Line charts and heat maps of a pivot, as SVG. */
@NullMarked
package org.ruingrid.sweep.chart;

import org.jspecify.annotations.NullMarked;
