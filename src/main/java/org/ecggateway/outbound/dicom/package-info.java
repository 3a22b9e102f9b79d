/** The DICOM destination. */
@NullMarked
package org.ecggateway.outbound.dicom;

import org.jspecify.annotations.NullMarked;
