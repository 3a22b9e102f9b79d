/** The reports as a FHIR server offers them: read, search and the capability statement. */
@NullMarked
package org.ecggateway.console.fhir;

import org.jspecify.annotations.NullMarked;
