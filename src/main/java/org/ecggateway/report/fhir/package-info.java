/**
 * The report in FHIR R4. It is written as plain JSON trees, which costs far less than HAPI's object
 * model; HAPI's validator checks the result in the tests.
 */
@NullMarked
package org.ecggateway.report.fhir;

import org.jspecify.annotations.NullMarked;
