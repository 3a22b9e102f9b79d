/** The configuration, its checks, and the matching of messages to routes. */
@NullMarked
package org.ecggateway.route;

import org.jspecify.annotations.NullMarked;
