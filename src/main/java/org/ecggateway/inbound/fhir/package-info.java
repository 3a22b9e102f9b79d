/** The doors for FHIR Observations and Bundles. */
@NullMarked
package org.ecggateway.inbound.fhir;

import org.jspecify.annotations.NullMarked;
