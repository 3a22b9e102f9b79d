package org.ecggateway.neural.architecture;

/** A network's first convolution. */
record Stem(int width, int kernel, int stride) {
  Stem {
    if (width < 1 || kernel < 1 || stride < 1) {
      throw new IllegalArgumentException("a stem needs a width, kernel and stride of 1 or more");
    }
  }
}
