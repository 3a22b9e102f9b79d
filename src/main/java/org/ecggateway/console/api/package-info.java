/** Everything that the console can do, for scripts. */
@NullMarked
package org.ecggateway.console.api;

import org.jspecify.annotations.NullMarked;
