/** From an ECG to its interpretation. */
@NullMarked
package org.ecggateway.analysis;

import org.jspecify.annotations.NullMarked;
