package org.ecggateway.signal;

/**
 * One lead after the linear stages of Pan and Tompkins: band-pass, derivative, square and moving
 * window. They run at 100 to 240 Hz whatever the source's rate, and delay nothing.
 *
 * @param coarse the lead at the working rate
 * @param wave the same, band-passed
 * @param energy the root mean square of that wave's slope, in µV/ms
 * @param peak the energy of a typical beat
 * @param floor the energy between beats
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
record QrsEnergy(float[] coarse, float[] wave, float[] energy, float peak, float floor) {
  /** Long enough to hold a beat at 30 a minute. */
  static final double BLOCK_SECONDS = 2;

  /** The quantile of the blocks that is typical: above the median, as a pause empties some. */
  static final double TYPICAL = 0.6;

  private static final double WORKING_HZ = 120;

  /** How many source samples make one at the working rate. */
  static int factor(double sourceHz) {
    return Math.max(1, (int) (sourceHz / WORKING_HZ));
  }

  static Filter band(double rateHz) {
    return Filter.bandPass(2, rateHz, 5, 22);
  }

  static QrsEnergy of(float[] coarse, double rateHz, Filter band) {
    float[] wave = band.zeroPhase(coarse);
    float[] squares = new float[wave.length];
    float perMillisecond = (float) (rateHz / 1000);
    for (int i = 1; i < wave.length; i++) {
      float slope = (wave[i] - wave[i - 1]) * perMillisecond;
      squares[i] = slope * slope;
    }
    float[] energy = Series.smoothed(squares, (int) Math.round(0.06 * rateHz));
    for (int i = 0; i < energy.length; i++) {
      energy[i] = energy[i] > 0 ? (float) Math.sqrt(energy[i]) : 0;
    }
    float peak =
        Series.quantile(Series.blockMaxima(energy, (int) (BLOCK_SECONDS * rateHz)), TYPICAL);
    float[] sparse = Series.thinned(energy, energy.length > 256 ? 4 : 1);
    return new QrsEnergy(coarse, wave, energy, peak, Series.quantile(sparse, 0.3));
  }

  /** How far the beats stand out: about 2 for noise, and mostly over 10 for an ECG. */
  float contrast() {
    return peak / (floor + 0.02f);
  }
}
