/**
 * How 0.1.0 understood data files, faults included. Format 1 stored the files and not what was read
 * from them, so its migration must read them in just this way. Nothing here may change.
 */
@NullMarked
package org.ruingrid.sweep.data.format1;

import org.jspecify.annotations.NullMarked;
