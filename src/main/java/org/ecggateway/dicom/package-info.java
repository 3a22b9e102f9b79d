/** DICOM data sets and the upper-layer protocol. Knows nothing of ECGs. */
@NullMarked
package org.ecggateway.dicom;

import org.jspecify.annotations.NullMarked;
