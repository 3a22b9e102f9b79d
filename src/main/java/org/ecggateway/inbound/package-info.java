/** The doors by which messages arrive. */
@NullMarked
package org.ecggateway.inbound;

import org.jspecify.annotations.NullMarked;
