/** A report as DICOM objects in the study of its source. */
@NullMarked
package org.ecggateway.report.dicom;

import org.jspecify.annotations.NullMarked;
