/** The door for HL7 v2 over MLLP. */
@NullMarked
package org.ecggateway.inbound.mllp;

import org.jspecify.annotations.NullMarked;
