/** How well a model reads labelled recordings. */
@NullMarked
package org.ecggateway.neural.scoring;

import org.jspecify.annotations.NullMarked;
