/** The audit trail as FHIR AuditEvent. */
@NullMarked
package org.ecggateway.console.audit;

import org.jspecify.annotations.NullMarked;
