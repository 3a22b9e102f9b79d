/** The networks, as DL4J graphs. */
@NullMarked
package org.ecggateway.neural.architecture;

import org.jspecify.annotations.NullMarked;
