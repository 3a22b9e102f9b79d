package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * A detected QRS complex.
 *
 * @param seconds from the start of the recording
 * @param kind null unless a beat model classified it
 */
public record Beat(double seconds, @Nullable BeatClass kind) {}
