/** The retention and the stocks that minimise an exponential cost (Klongdee, chapter 4). */
@NullMarked
package org.ruingrid.solvers.retention;

import org.jspecify.annotations.NullMarked;
