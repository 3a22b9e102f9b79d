/** The web console and its API. */
@NullMarked
package org.ecggateway.console;

import org.jspecify.annotations.NullMarked;
