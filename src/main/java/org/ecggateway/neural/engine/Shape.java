package org.ecggateway.neural.engine;

/**
 * One sample of a graph's input: a series, which DL4J sees as [channels, length, 1], or a vector.
 * The values of a series are time-major: {@code values[time * channels + channel]}.
 */
public record Shape(int length, int channels, boolean series) {
  public static Shape series(int length, int channels) {
    return new Shape(length, channels, true);
  }

  public static Shape vector(int size) {
    return new Shape(1, size, false);
  }

  public int size() {
    return length * channels;
  }
}
