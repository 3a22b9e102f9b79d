/** The benchmark of a whole gateway, beside Orthanc. */
@NullMarked
package org.ecggateway.bench;

import org.jspecify.annotations.NullMarked;
