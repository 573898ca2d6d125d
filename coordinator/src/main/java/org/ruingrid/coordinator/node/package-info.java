/** The coordinator as a process, which joins its store, its API and the cluster. */
@NullMarked
package org.ruingrid.coordinator.node;

import org.jspecify.annotations.NullMarked;
