/** The send command, with a client for each of the four doors. */
@NullMarked
package org.ecggateway.cli.send;

import org.jspecify.annotations.NullMarked;
