/** The command line. */
@NullMarked
package org.ecggateway.cli;

import org.jspecify.annotations.NullMarked;
