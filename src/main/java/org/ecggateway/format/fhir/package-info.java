/** ECGs as FHIR R4 Observations with SampledData. */
@NullMarked
package org.ecggateway.format.fhir;

import org.jspecify.annotations.NullMarked;
