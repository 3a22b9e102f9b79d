package org.ecggateway.outbound;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt ended.
 *
 * @param answer the peer's own words, or the fault; it goes to the journal and never to a log
 * @param retryAfter how long the peer asked to be left alone
 */
public record Outcome(Kind kind, String answer, @Nullable Duration retryAfter) {
  public enum Kind {
    /** The peer said that it has all of it. */
    DELIVERED,
    /** The peer is down or busy, whatever is sent. The whole queue waits, and loses nothing. */
    UNAVAILABLE,
    /** This payload failed, but may pass later. Others go ahead of it. */
    FAILED,
    /** The peer does not know the patient, visit or order yet. */
    UNKNOWN_PATIENT,
    /** Sending it again will not help, so it is parked. */
    REFUSED
  }

  public static Outcome delivered(String answer) {
    return new Outcome(Kind.DELIVERED, answer, null);
  }

  public static Outcome unavailable(String answer) {
    return new Outcome(Kind.UNAVAILABLE, answer, null);
  }

  public static Outcome unavailable(IOException fault) {
    String detail = fault.getMessage();
    if (fault instanceof UnknownHostException) {
      return unavailable("Unknown host " + detail);
    }
    if (detail == null) {
      detail =
          fault instanceof ConnectException ? "Cannot connect" : fault.getClass().getSimpleName();
    }
    return unavailable(detail);
  }

  public static Outcome failed(String answer) {
    return new Outcome(Kind.FAILED, answer, null);
  }

  public static Outcome unknownPatient(String answer) {
    return new Outcome(Kind.UNKNOWN_PATIENT, answer, null);
  }

  public static Outcome refused(String answer) {
    return new Outcome(Kind.REFUSED, answer, null);
  }

  public boolean delivered() {
    return kind == Kind.DELIVERED;
  }
}
