/** The upper layer (PS3.8) with C-ECHO and C-STORE (PS3.7), over any pair of streams. */
@NullMarked
package org.ecggateway.dicom.net;

import org.jspecify.annotations.NullMarked;
