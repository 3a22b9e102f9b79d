/** Trains rhythm models on single leads, and scores the reading that they give. */
@NullMarked
package org.ecggateway.neural.rhythm;

import org.jspecify.annotations.NullMarked;
