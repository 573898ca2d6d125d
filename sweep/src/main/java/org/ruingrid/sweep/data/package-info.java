/** Claims and scenario files, as people save them. */
@NullMarked
package org.ruingrid.sweep.data;

import org.jspecify.annotations.NullMarked;
