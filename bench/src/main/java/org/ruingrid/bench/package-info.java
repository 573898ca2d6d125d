/** Benchmarks. */
@NullMarked
package org.ruingrid.bench;

import org.jspecify.annotations.NullMarked;
