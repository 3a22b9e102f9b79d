/** Training and scoring of models. */
@NullMarked
package org.ecggateway.neural.training;

import org.jspecify.annotations.NullMarked;
