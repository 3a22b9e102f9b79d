/** Between DICOM waveform objects and recordings. */
@NullMarked
package org.ecggateway.format.dicom;

import org.jspecify.annotations.NullMarked;
