/** The destination that takes HL7 v2 results over MLLP. */
@NullMarked
package org.ecggateway.outbound.mllp;

import org.jspecify.annotations.NullMarked;
