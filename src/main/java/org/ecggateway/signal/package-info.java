/** Filters, resampling, QRS detection, intervals and signal quality. */
@NullMarked
package org.ecggateway.signal;

import org.jspecify.annotations.NullMarked;
