package org.ecggateway.neural.architecture;

import org.nd4j.linalg.api.buffer.DataType;

/**
 * What the data, rather than the recipe, fix in a beat network.
 *
 * @param channels of the first input, [n, channels, length, 1]
 * @param context the width of a second input, or 0 for none, as published
 * @param type FLOAT, but for checking gradients
 */
public record BeatShape(int channels, int length, int context, int classes, DataType type) {}
