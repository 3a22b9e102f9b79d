/** JSON and XML documents: their encodings, their limits and their long lists of samples. */
@NullMarked
package org.ecggateway.format.markup;

import org.jspecify.annotations.NullMarked;
