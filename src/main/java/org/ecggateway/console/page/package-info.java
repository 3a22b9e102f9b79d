/** The pages, rendered by Qute from the templates of the same names. */
@NullMarked
package org.ecggateway.console.page;

import org.jspecify.annotations.NullMarked;
