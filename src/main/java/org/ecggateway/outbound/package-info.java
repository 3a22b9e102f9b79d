/** The senders by which reports leave. */
@NullMarked
package org.ecggateway.outbound;

import org.jspecify.annotations.NullMarked;
