/** The messages between nodes, their serializer, and what starts a node of either role. */
@NullMarked
package org.ruingrid.protocol;

import org.jspecify.annotations.NullMarked;
