/** Runs and trains DL4J graphs, on fused vector kernels where it can. */
@NullMarked
package org.ecggateway.neural.engine;

import org.jspecify.annotations.NullMarked;
