package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.DOUBT;
import static org.ecggateway.ecg.Statement.Severity.NONE;
import static org.ecggateway.ecg.StatementCode.NORMAL;
import static org.ecggateway.ecg.StatementCode.UNCLASSIFIED;

import java.util.List;
import java.util.Optional;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Statement;
import org.ecggateway.signal.Complex;
import org.ecggateway.signal.Conduction;

/** "Normal" is never the absence of a finding. Each of its conditions has to be shown. */
final class NormalRules {
  /** The findings that must not be missed, and how likely they may together be in a normal ECG. */
  private static final List<Finding> SERIOUS =
      List.of(
          Finding.MI,
          Finding.AF,
          Finding.AFL,
          Finding.PACED,
          Finding.WPW,
          Finding.LBBB,
          Finding.RBBB);

  private static final double MOST_SERIOUS = 0.3;

  /** In degrees. Beyond these a P wave is plainly not upright in both II and I. */
  private static final int LEFTMOST_P = -40;

  private static final int RIGHTMOST_P = 105;

  private NormalRules() {}

  /** The verdict on an ECG of which nothing worse than a mild deviation has been stated. */
  static Optional<Statement> verdict(Signs signs, boolean deviates) {
    Optional<Statement> doubt =
        doubt(signs).map(reason -> Statement.of(UNCLASSIFIED, DOUBT, reason));
    return doubt.isPresent() || deviates
        ? doubt
        : Optional.of(
            Statement.of(
                NORMAL, NONE, "measurements in range, " + signs.model().basis(Finding.NORMAL)));
  }

  /**
   * A jolt of the baseline makes one beat unlike the others too, but leaves it narrow and on time.
   */
  private static boolean differs(Complex complex, Signs signs) {
    boolean onTime =
        Math.abs(complex.interval() / Signs.median(signs.beats().intervals()) - 1) < 0.12;
    return !complex.dominant()
        && (!onTime
            || complex.widthMs() > ConductionRules.WIDEST_QRS
            || signs.model().of(Finding.PVC) > 0.05);
  }

  private static Optional<String> doubt(Signs signs) {
    Measurements measured = signs.measured();
    Likelihoods model = signs.model();
    if (measured.prMs() == null
        || measured.qrsMs() == null
        || measured.qtcMs() == null
        || measured.qrsAxisDegrees() == null) {
      return Optional.of(
          "the "
              + (measured.qrsMs() == null
                  ? "QRS"
                  : measured.prMs() == null ? "PR" : measured.qtcMs() == null ? "QT" : "axis")
              + " could not be measured");
    }
    Integer p = measured.pAxisDegrees();
    if (p != null && (p < LEFTMOST_P || p > RIGHTMOST_P)) {
      return Optional.of("P axis " + p + "°");
    }
    if (signs.rate() < 50 || signs.rate() > 110) {
      return Optional.of(signs.rateBasis());
    }

    if (signs.droppedBeat().isPresent() || signs.pauseMs() >= Rhythm.PAUSE_MS) {
      return Optional.of("a beat is missing");
    }
    for (Conduction strip : signs.strips()) {
      if (strip.complexes().stream()
          .skip(1)
          .limit(Math.max(0, strip.complexes().size() - 2))
          .anyMatch(complex -> differs(complex, signs))) {
        return Optional.of("the QRS complexes differ in shape");
      }
    }
    double serious =
        SERIOUS.stream().mapToDouble(model::of).sum() + model.of("LNGQT", "2AVB", "3AVB");
    return (model.normal() >= 0.4 || model.present(Finding.NORMAL)) && serious <= MOST_SERIOUS
        ? Optional.empty()
        : Optional.of("the model does not find it normal");
  }
}
