/** Text as people save it. */
@NullMarked
package org.ecggateway.text;

import org.jspecify.annotations.NullMarked;
