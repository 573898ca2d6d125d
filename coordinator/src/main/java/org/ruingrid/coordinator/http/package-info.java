/** The HTTP API, and the page that uses it. */
@NullMarked
package org.ruingrid.coordinator.http;

import org.jspecify.annotations.NullMarked;
