/** The two DICOM doors: C-STORE and STOW-RS. */
@NullMarked
package org.ecggateway.inbound.dicom;

import org.jspecify.annotations.NullMarked;
