/** HL7 annotated ECGs and GE MUSE exports. */
@NullMarked
package org.ecggateway.format.xml;

import org.jspecify.annotations.NullMarked;
