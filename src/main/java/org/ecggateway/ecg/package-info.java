/** The domain, as immutable values. */
@NullMarked
package org.ecggateway.ecg;

import org.jspecify.annotations.NullMarked;
