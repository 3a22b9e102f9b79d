/** From an interpretation to what a clinician reads. */
@NullMarked
package org.ecggateway.report;

import org.jspecify.annotations.NullMarked;
