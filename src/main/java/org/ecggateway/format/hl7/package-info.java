/** ECGs in HL7 v2 results: IHE PCD waveforms, chapter 7 waveforms and encapsulated files. */
@NullMarked
package org.ecggateway.format.hl7;

import org.jspecify.annotations.NullMarked;
