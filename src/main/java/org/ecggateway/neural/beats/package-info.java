/** Models that classify each beat of lead II: their inputs, training and scoring. */
@NullMarked
package org.ecggateway.neural.beats;

import org.jspecify.annotations.NullMarked;
