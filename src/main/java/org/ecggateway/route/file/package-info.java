/** Reads and checks {@code gateway.yaml}. */
@NullMarked
package org.ecggateway.route.file;

import org.jspecify.annotations.NullMarked;
