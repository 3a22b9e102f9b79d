package org.ecggateway.hl7;

import java.util.Locale;
import org.ecggateway.ecg.MalformedException;

/**
 * What a peer answered.
 *
 * @param code MSA-1
 * @param controlId MSA-2, the message that it answers
 * @param condition the first error's number in table 0357, or empty
 * @param text the MSA and ERR segments, a line each
 */
public record Acknowledgement(String code, String controlId, String condition, String text) {
  private static final int MAX_TEXT = 2000;

  /**
   * Reads a reply.
   *
   * @throws MalformedException if it is no acknowledgement
   */
  public static Acknowledgement parse(byte[] reply) {
    Hl7Message message = Hl7Message.parse(reply);
    Segment msa =
        message.first("MSA").orElseThrow(() -> new MalformedException("It has no MSA segment"));
    String condition = msa.get(6);
    StringBuilder text = new StringBuilder(msa.text(MAX_TEXT));
    for (Segment segment : message) {
      if (segment.is("ERR") && text.length() < MAX_TEXT) {
        text.append('\n').append(segment.text(MAX_TEXT));
        // Version 2.5 moved the code from ERR-1 to ERR-3.
        String stated = segment.get(3).isEmpty() ? segment.get(1, 4) : segment.get(3);
        condition = condition.isEmpty() ? stated : condition;
      }
    }
    return new Acknowledgement(
        msa.get(1).toUpperCase(Locale.ROOT), msa.get(2), condition, text.toString());
  }

  public boolean accepted() {
    return code.equals("AA") || code.equals("CA");
  }
}
