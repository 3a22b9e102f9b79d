/** Models: their manifests, their inputs and the ensemble. */
@NullMarked
package org.ecggateway.neural;

import org.jspecify.annotations.NullMarked;
