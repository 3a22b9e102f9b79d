package org.ecggateway.format.field;

import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;

/**
 * What a channel's code or label says that it holds.
 *
 * @param inverted the channel holds the lead's negative, as the -aVR of a Cabrera sequence does
 */
public record LeadCode(LeadName name, boolean inverted) {
  public static LeadCode of(LeadName lead) {
    return new LeadCode(lead, false);
  }

  /** Whether it is one of the twelve. */
  public boolean standard() {
    return name instanceof Lead;
  }

  /** What to multiply the channel by to get the lead. */
  public int sign() {
    return inverted ? -1 : 1;
  }
}
