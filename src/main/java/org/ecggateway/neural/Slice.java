package org.ecggateway.neural;

/** A stretch of twelve leads, time-major in millivolts, and the numbers that go with it. */
public final class Slice {
  private final float[] series;
  private final float[] context;

  public Slice(float[] series, float[] context) {
    this.series = series;
    this.context = context;
  }

  public float[] series() {
    return series;
  }

  public float[] context() {
    return context;
  }

  /** The samples in each lead. */
  public int length() {
    return series.length / Preprocessing.LEADS;
  }
}
