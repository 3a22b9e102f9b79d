/** The workers between the doors and the senders. */
@NullMarked
package org.ecggateway.pipeline;

import org.jspecify.annotations.NullMarked;
