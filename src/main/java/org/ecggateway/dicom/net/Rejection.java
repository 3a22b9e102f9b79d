package org.ecggateway.dicom.net;

import java.util.Map;

/** Why an association is refused (PS3.8 9.3.4). */
public record Rejection(boolean permanent, int source, int reason) {
  public static final Rejection UNKNOWN_CALLING_AE = new Rejection(true, 1, 3);
  public static final Rejection UNKNOWN_CALLED_AE = new Rejection(true, 1, 7);
  public static final Rejection BUSY = new Rejection(false, 3, 2);
  static final Rejection APPLICATION_CONTEXT = new Rejection(true, 1, 2);
  static final Rejection PROTOCOL_VERSION = new Rejection(true, 2, 2);

  /** By ten times the source plus the reason. */
  private static final Map<Integer, String> WORDS =
      Map.of(
          12, "application context not supported",
          13, "calling AE title not recognised",
          17, "called AE title not recognised",
          22, "protocol version not supported",
          31, "temporary congestion",
          32, "local limit exceeded");

  static Rejection decode(int body) {
    return new Rejection(((body >>> 16) & 0xFF) == 1, (body >>> 8) & 0xFF, body & 0xFF);
  }

  byte[] encode() {
    return new byte[] {0, (byte) (permanent ? 1 : 2), (byte) source, (byte) reason};
  }

  @Override
  public String toString() {
    return WORDS.getOrDefault(10 * source + reason, "no reason given")
        + (permanent ? "" : "; try later");
  }
}
