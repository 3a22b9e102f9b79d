package org.ecggateway.format.lead;

import java.util.Arrays;
import java.util.List;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Limits;

/** One run of one lead's samples, as a message has it. */
public record LeadRun(LeadCode code, double rateHz, Samples samples) {
  public LeadRun {
    // A period in rounded milliseconds gives 359.997 Hz for 360.
    double whole = Math.rint(Limits.checkRate(rateHz));
    rateHz = Math.abs(rateHz - whole) < 1e-4 * whole ? whole : rateHz;
  }

  public LeadName lead() {
    return code.name();
  }

  int length() {
    return samples.length();
  }

  double seconds() {
    return length() / rateHz;
  }

  /** The lead's own samples, padded with missing ones to this length. */
  Samples upright(int length) {
    Samples upright = samples;
    if (code.inverted()) {
      Samples inverted = new Joined(List.of(samples));
      upright = Samples.computed(length(), i -> 0 - inverted.get(i));
    }
    return length == length()
        ? upright
        : new Joined(List.of(upright, Joined.missing(length - length())));
  }

  boolean sameSamplesAs(LeadRun other) {
    if (length() != other.length() || rateHz != other.rateHz) {
      return false;
    }
    for (int from = 0; from < length(); from += 8192) {
      int count = Math.min(8192, length() - from);
      if (!Arrays.equals(samples.range(from, count), other.samples.range(from, count))) {
        return false;
      }
    }
    return true;
  }
}
