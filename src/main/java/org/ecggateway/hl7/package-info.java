/** HL7 v2 messages, their acknowledgements and MLLP frames. It knows nothing of waveforms. */
@NullMarked
package org.ecggateway.hl7;

import org.jspecify.annotations.NullMarked;
