package org.ecggateway.outbound.mllp;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ecggateway.outbound.Outcome;

/**
 * Tells a peer that cannot take one message from a proxy that hangs up on all while its server is
 * down. The first would get copies for days; the second must need no operator.
 */
final class HangUps {
  private static final int MOST = 3;
  private static final int REMEMBERED = 10_000;

  /**
   * A message that the peer hung up on.
   *
   * @param answers how many messages it had answered by the last time
   * @param strikes how often the message itself seemed to be the cause
   */
  private record Suspect(long answers, int strikes) {}

  private final Map<String, Suspect> suspects = new LinkedHashMap<>();
  private long answers;
  private String latest = "";

  void answered(String controlId) {
    answers++;
    suspects.remove(controlId);
  }

  Outcome on(String controlId, IOException cause) {
    Suspect before = suspects.remove(controlId);
    int strikes = before == null ? 0 : before.strikes;
    boolean othersAnswered = before != null && before.answers < answers;
    boolean stillAlone = strikes > 0 && controlId.equals(latest);
    latest = controlId;
    if ((othersAnswered || stillAlone) && ++strikes == MOST) {
      return Outcome.refused("The peer hung up on this message each time, and answered others");
    }
    suspects.put(controlId, new Suspect(answers, strikes));
    if (suspects.size() > REMEMBERED) {
      suspects.remove(suspects.keySet().iterator().next());
    }
    return Outcome.failed(
        "The peer hung up without an answer: " + Outcome.unavailable(cause).answer());
  }
}
