/**
 * DICOM data sets and files (PS3.5, PS3.10), as far as the gateway needs them. Readers see only
 * {@link org.ecggateway.dicom.Attributes}, which another toolkit could implement.
 */
@NullMarked
package org.ecggateway.dicom;

import org.jspecify.annotations.NullMarked;
