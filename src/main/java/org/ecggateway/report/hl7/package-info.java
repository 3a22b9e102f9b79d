/** The report as an HL7 v2 result. */
@NullMarked
package org.ecggateway.report.hl7;

import org.jspecify.annotations.NullMarked;
