package org.ecggateway.analysis;

import java.util.Optional;
import org.ecggateway.ecg.Statement;
import org.ecggateway.ecg.StatementCode;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.signal.Oscillation;
import org.ecggateway.signal.Survey;

/** Ventricular flutter and fibrillation by their look alone, without a model. */
final class FlutterRules {
  /** From 250 a minute a ventricular tachycardia is flutter. */
  private static final double FLUTTER_RR_MS = 240;

  private FlutterRules() {}

  /**
   * Movement can look the same, so it is never definite.
   *
   * @param tachycardia whether the waves have that name already, which holds unless they are too
   *     fast
   */
  static Optional<Statement> oscillation(Waveform waveform, Survey survey, boolean tachycardia) {
    Double rr = survey.intervals().meanMs();
    boolean chaotic =
        rr == null
            || rr <= FLUTTER_RR_MS
            || survey.specimen().disturbed()
            || survey.coverage().seconds() < waveform.seconds() - 2;
    return Optional.ofNullable(chaotic ? Oscillation.perMinute(waveform) : null)
        .filter(rate -> !tachycardia || rate * FLUTTER_RR_MS >= 60_000)
        .map(
            rate ->
                Statement.of(
                        StatementCode.VF,
                        Statement.Severity.CRITICAL,
                        rate + " waves a minute with no baseline")
                    .possibleUnless(false));
  }
}
