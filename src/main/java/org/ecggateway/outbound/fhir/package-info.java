/** Delivery to a FHIR server. */
@NullMarked
package org.ecggateway.outbound.fhir;

import org.jspecify.annotations.NullMarked;
