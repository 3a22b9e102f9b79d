/** Turns the runs of samples in a text format into recordings. */
@NullMarked
package org.ecggateway.format.lead;

import org.jspecify.annotations.NullMarked;
