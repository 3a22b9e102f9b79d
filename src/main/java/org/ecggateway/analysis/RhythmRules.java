package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.ABNORMAL;
import static org.ecggateway.ecg.Statement.Severity.CRITICAL;
import static org.ecggateway.ecg.Statement.Severity.DOUBT;
import static org.ecggateway.ecg.Statement.Severity.MILD;
import static org.ecggateway.ecg.Statement.Severity.NONE;
import static org.ecggateway.ecg.StatementCode.AF;
import static org.ecggateway.ecg.StatementCode.AFL;
import static org.ecggateway.ecg.StatementCode.AVB3;
import static org.ecggateway.ecg.StatementCode.ECTOPIC_ATRIAL;
import static org.ecggateway.ecg.StatementCode.JUNCTIONAL;
import static org.ecggateway.ecg.StatementCode.PACED;
import static org.ecggateway.ecg.StatementCode.SARRH;
import static org.ecggateway.ecg.StatementCode.SBRAD;
import static org.ecggateway.ecg.StatementCode.SR;
import static org.ecggateway.ecg.StatementCode.STACH;
import static org.ecggateway.ecg.StatementCode.SVT;
import static org.ecggateway.ecg.StatementCode.UNDETERMINED;
import static org.ecggateway.ecg.StatementCode.WCT;

import java.util.Optional;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Statement;
import org.ecggateway.ecg.StatementCode;
import org.ecggateway.signal.Complex;

/** The one rhythm that leads a reading. The first rule that applies decides. */
final class RhythmRules {
  private static final int FAST = 100;

  private RhythmRules() {}

  /** That of a recording of one lead which is in AF for most of the time. */
  static Statement fibrillating(Signs signs, Statement episodes) {
    boolean even = signs.jitter() < 0.02 && signs.regular();
    return paced(signs)
        .orElseGet(
            () ->
                even && signs.rate() <= signs.limits().escapeRate()
                    ? escape(episodes.basis())
                    : response(signs, Statement.of(even ? AFL : AF, ABNORMAL, episodes.basis()))
                        .possibleUnless(episodes.definite() && !even));
  }

  static Statement rhythm(Signs signs) {
    return paced(signs)
        .or(() -> HeartBlockRules.complete(signs))
        .or(() -> wideTachycardia(signs))
        .or(() -> fibrillationOrFlutter(signs))
        .or(() -> supraventricularTachycardia(signs))
        .or(() -> ectopicAtrial(signs))
        .or(() -> sinus(signs))
        .or(() -> junctional(signs))
        .orElseGet(
            () ->
                Statement.of(
                    UNDETERMINED,
                    signs.child() || !signs.twelveLeads() ? DOUBT : ABNORMAL,
                    signs.rateBasis() + ", no conducted P wave found"));
  }

  static boolean isSinus(StatementCode code) {
    return code == SR || code == SBRAD || code == STACH || code == SARRH;
  }

  private static Optional<Statement> paced(Signs signs) {
    int spikes = signs.beats().spikes();
    boolean spiked = spikes >= 3 && 4 * spikes >= signs.beats().complexes().size();
    Likelihoods model = signs.model();
    if (signs.ecg().cart().paced()
        || (spiked
            && (!model.knows(Finding.PACED)
                || model.of(Finding.PACED) > 0.002
                || 5 * spikes >= 4 * signs.beats().complexes().size()))) {
      return Optional.of(
          Statement.of(
              PACED,
              ABNORMAL,
              spiked ? "spikes before " + spikes + " complexes" : "the cart's pacemaker flag"));
    }
    // A pacemaker seldom drives the ventricles this fast, and a ventricular tachycardia looks
    // alike.
    return model.present(Finding.PACED) && signs.rate() <= signs.limits().wideQrsRate()
        ? Optional.of(
            Statement.of(PACED, ABNORMAL, model.basis(Finding.PACED))
                .possibleUnless(model.sure(Finding.PACED)))
        : Optional.empty();
  }

  /** ACC/AHA/HRS 2015. It is ventricular until shown otherwise, which no rule here can do. */
  private static Optional<Statement> wideTachycardia(Signs signs) {
    Likelihoods model = signs.model();
    boolean fibrillating =
        (model.present(Finding.AF) || model.oneLead().filter(odds -> odds.af() > 0.5).isPresent())
            && !signs.regular();
    // Complexes that run into each other have no measurable width.
    boolean wide =
        signs.wide()
            || (signs.measured().qrsMs() == null && roughWidth(signs) >= Signs.WIDE_QRS_MS);
    if (signs.rate() <= fast(signs)
        || !wide
        || fibrillating
        || sinusWithWideQrs(signs)
        // One lead shows a complex's width badly.
        || model.oneLead().filter(odds -> odds.vt() + odds.vf() < 0.05).isPresent()
        || HeartBlockRules.secondDegree(signs).isPresent()) {
      return Optional.empty();
    }
    boolean critical = signs.rate() > signs.limits().wideQrsRate();
    if (!critical && (model.present(Finding.AFL) || signs.beats().sharedP())) {
      return Optional.empty();
    }
    return Optional.of(
        Statement.of(
            WCT,
            critical ? CRITICAL : ABNORMAL,
            signs.rateBasis() + ", " + signs.qrsBasis() + ", no sinus P wave"));
  }

  private static Optional<Statement> fibrillationOrFlutter(Signs signs) {
    Likelihoods model = signs.model();
    boolean noP = !signs.beats().sharedP() && signs.conducted() < 0.6;
    if (model.oneLead().isPresent()) {
      return Optional.empty();
    }
    if (!model.knows(Finding.AF) && !model.knows(Finding.AFL)) {
      return noP
              && signs.jitter() > 0.08
              && signs.beats().complexes().stream().filter(Complex::dominant).count()
                  >= Math.max(6, 0.8 * signs.beats().complexes().size())
              && Double.isNaN(HeartBlockRules.atrialInterval(signs.beats()))
          ? Optional.of(
              response(signs, Statement.of(AF, ABNORMAL, "irregular RR, no P waves"))
                  .possibleUnless(false))
          : Optional.empty();
    }
    double af = model.of(Finding.AF);
    double flutter = model.of(Finding.AFL);
    boolean irregular = signs.jitter() > 0.04;
    boolean suspected = af + flutter > 0.15 && noP && irregular;
    // The model seldom says both, so the likelier of sinus and not decides.
    boolean outweighed = sinusProbability(model) > 1.5 * (af + flutter) && model.knows("SR");
    if (outweighed
        || HeartBlockRules.secondDegree(signs).isPresent()
        || !(model.present(Finding.AF) || model.present(Finding.AFL) || suspected)) {
      return Optional.empty();
    }
    if (flutter > af || (model.present(Finding.AFL) && !irregular)) {
      return flutter(signs);
    }
    boolean even = signs.jitter() < 0.02 && signs.regular();
    String basis = model.basis(Finding.AF) + ", " + signs.rateBasis();
    if (even && signs.rate() <= signs.limits().escapeRate()) {
      return Optional.of(escape(basis));
    }
    return even && signs.rate() > FAST
        ? Optional.empty()
        : Optional.of(
            response(signs, Statement.of(AF, ABNORMAL, basis))
                .possibleUnless(model.sure(Finding.AF) && !even));
  }

  /**
   * Fast and regular, flutter is one of the supraventricular tachycardias, and hard to tell from
   * them.
   */
  private static Optional<Statement> flutter(Signs signs) {
    Likelihoods model = signs.model();
    boolean fast = signs.regular() && signs.rate() >= 130;
    if (fast && (signs.rate() > 175 || (model.of("PSVT") > 0.5 * model.of(Finding.AFL)))) {
      return Optional.empty();
    }
    Statement flutter =
        Statement.of(AFL, ABNORMAL, model.basis(Finding.AFL) + ", " + signs.rateBasis());
    return Optional.of(
        (fast
                ? flutter.withText("Atrial flutter, probably with 2:1 conduction")
                : response(signs, flutter))
            .possibleUnless(model.sure(Finding.AFL)));
  }

  private static Statement escape(String basis) {
    return Statement.of(AVB3, CRITICAL, "regular escape rhythm under fibrillating atria: " + basis)
        .possibleUnless(false);
  }

  private static Statement response(Signs signs, Statement atrial) {
    String pace = signs.rate() > FAST ? "rapid" : signs.rate() < 60 ? "slow" : null;
    return pace == null || signs.child()
        ? atrial
        : atrial.withText(atrial.text() + " with " + pace + " ventricular response");
  }

  /** ACC/AHA/HRS 2015. */
  private static Optional<Statement> supraventricularTachycardia(Signs signs) {
    if (signs.rate() <= fast(signs)
        || signs.wide()
        || !signs.regular()
        || sinusTachycardia(signs)) {
      return Optional.empty();
    }
    return Optional.of(
        Statement.of(
                SVT,
                ABNORMAL,
                signs.rateBasis() + ", regular, " + signs.qrsBasis() + ", no sinus P wave")
            .possibleUnless(signs.rate() >= 140 && signs.measured().qrsMs() != null));
  }

  private static Optional<Statement> ectopicAtrial(Signs signs) {
    Integer axis = signs.measured().pAxisDegrees();
    if (axis == null || !ectopicP(signs) || signs.conducted() < 0.6) {
      return Optional.empty();
    }
    Statement statement =
        Statement.of(ECTOPIC_ATRIAL, ABNORMAL, "P axis " + axis + "°, " + signs.rateBasis());
    return Optional.of(
        (signs.rate() > fast(signs) ? statement.withText("Ectopic atrial tachycardia") : statement)
            .possibleUnless(sinusProbability(signs.model()) < 0.8));
  }

  /**
   * A P wave before each QRS complex, upright in I and II; or the model's word, where it is faint.
   */
  private static Optional<Statement> sinus(Signs signs) {
    Likelihoods model = signs.model();
    boolean seen =
        signs.beats().sharedP()
            || signs.conducted() >= 0.75
            || HeartBlockRules.secondDegree(signs).isPresent();
    double likely = sinusProbability(model);
    if (!seen && (likely < 0.5 || escaping(signs))) {
      return Optional.empty();
    }
    int rate = signs.rate();
    String basis = (seen ? "P waves, " : Likelihoods.basis(likely) + ", ") + signs.rateBasis();
    Statement statement = Statement.of(SR, NONE, basis);
    // In a block the sinus node is not slow, though the ventricles are.
    int sinusRate =
        HeartBlockRules.secondDegree(signs).isPresent()
                && HeartBlockRules.atrialInterval(signs.beats()) > 0
            ? (int) Math.round(60 / HeartBlockRules.atrialInterval(signs.beats()))
            : rate;
    Statement.Severity severity =
        signs.child() ? DOUBT : rate >= 50 && rate <= 110 ? MILD : ABNORMAL;
    if (sinusRate < signs.limits().bradycardiaRate()) {
      statement = Statement.of(SBRAD, severity, basis);
    } else if (rate > fast(signs)) {
      statement = Statement.of(STACH, severity, basis);
    }
    return Optional.of(statement.possibleUnless(seen || likely >= 0.8));
  }

  private static Optional<Statement> junctional(Signs signs) {
    return signs.regular()
            && signs.rate() <= FAST
            && signs.measured().qrsMs() != null
            && !signs.wide()
            && signs.twelveLeads()
        ? Optional.of(
            Statement.of(
                    JUNCTIONAL,
                    ABNORMAL,
                    signs.rateBasis() + ", regular, " + signs.qrsBasis() + ", no P wave before it")
                .possibleUnless(false))
        : Optional.empty();
  }

  /** So slow that the model's word is not enough: the P waves must be seen to conduct. */
  private static boolean escaping(Signs signs) {
    return signs.rate() <= signs.limits().escapeRate()
        && signs.conducted() < 0.5
        && !(signs.beats().pWaves().isEmpty() && sinusProbability(signs.model()) > 0.9);
  }

  private static boolean sinusTachycardia(Signs signs) {
    Likelihoods model = signs.model();
    boolean seen = signs.beats().sharedP() && !ectopicP(signs);
    if (!model.knows(Finding.STACH) || (signs.child() && seen)) {
      return (seen || sinusProbability(model) > 0.5) && signs.rate() < (signs.child() ? 220 : 170);
    }
    double sinus = sinusProbability(model);
    double other = model.of(Finding.AFL) + model.of("SVTAC", "PSVT");
    return signs.rate() < 180 && sinus > other && sinus > (seen ? 0.1 : 0.4);
  }

  /**
   * Taking a ventricular tachycardia for sinus is the worse error. The end of its T wave can pass
   * for a P wave, but not for one far enough ahead to conduct.
   */
  private static boolean sinusWithWideQrs(Signs signs) {
    Integer pr = signs.measured().prMs();
    boolean conducts =
        pr != null
            ? pr >= 110
            : !signs.twelveLeads()
                || (signs.rate() < 140 && sinusProbability(signs.model()) > 0.85);
    return sinusTachycardia(signs) && (conducts || signs.rate() <= signs.limits().wideQrsRate());
  }

  private static boolean ectopicP(Signs signs) {
    Integer axis = signs.measured().pAxisDegrees();
    // At a fast rate the trough between T and P can pass for an inverted P wave.
    boolean trough = signs.rate() > FAST && signs.model().of(Finding.STACH) > 0.6;
    return axis != null
        && (axis < -30 || axis > 120)
        && Math.min(signs.waves(Lead.II).p(), signs.waves(Lead.I).p()) < -50
        && !trough;
  }

  private static double sinusProbability(Likelihoods model) {
    if (model.oneLead().isPresent()) {
      return model.oneLead().get().sinus();
    }
    return model.knows("SR")
        ? model.of("SR", "SARRH", "SBRAD", "STACH")
        : Math.min(1, model.of(Finding.NORMAL) + model.of(Finding.SBRAD) + model.of(Finding.STACH));
  }

  /** Above this a rhythm is a tachycardia. An infant's heart beats at up to 180 at rest. */
  private static int fast(Signs signs) {
    int age = Signs.years(signs.ecg());
    return age < 1 ? 180 : age < 3 ? 140 : age < 6 ? 120 : age < 12 ? 110 : FAST;
  }

  private static double roughWidth(Signs signs) {
    return Signs.median(signs.beats().complexes().stream().mapToDouble(Complex::widthMs).toArray());
  }
}
