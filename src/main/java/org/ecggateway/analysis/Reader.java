package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.ABNORMAL;
import static org.ecggateway.ecg.Statement.Severity.MILD;
import static org.ecggateway.ecg.StatementCode.AF;
import static org.ecggateway.ecg.StatementCode.ASYSTOLE;
import static org.ecggateway.ecg.StatementCode.AVB2;
import static org.ecggateway.ecg.StatementCode.ECTOPIC_ATRIAL;
import static org.ecggateway.ecg.StatementCode.LBBB;
import static org.ecggateway.ecg.StatementCode.LVH;
import static org.ecggateway.ecg.StatementCode.PACED;
import static org.ecggateway.ecg.StatementCode.RBBB;
import static org.ecggateway.ecg.StatementCode.STEMI;
import static org.ecggateway.ecg.StatementCode.VF;
import static org.ecggateway.ecg.StatementCode.VT;
import static org.ecggateway.ecg.StatementCode.WCT;
import static org.ecggateway.ecg.StatementCode.WPW;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ecggateway.ecg.Caveat;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Reading;
import org.ecggateway.ecg.Statement;
import org.ecggateway.ecg.StatementCode;

/**
 * Asks the rules in a cardiologist's order, and leaves out those that an earlier statement has made
 * meaningless. That is what keeps a reading's statements from contradicting each other.
 */
final class Reader {
  private final Signs signs;
  private final List<Statement> said = new ArrayList<>();

  private Reader(Signs signs) {
    this.signs = signs;
  }

  /**
   * The reading of an ECG whose rhythm is known.
   *
   * @param episodes what else happened in the course of the recording
   * @param limits what is already known to limit it
   */
  static Reading read(
      Signs signs, Statement rhythm, List<Statement> episodes, List<Statement> limits) {
    Reader reader = new Reader(signs);
    reader.rhythm(rhythm, episodes);
    if (signs.twelveLeads() && !reader.ventricular()) {
      if (!signs.child()) {
        reader.contour();
        reader.said.replaceAll(reader::hedged);
      }
      reader.say(RepolarisationRules.qt(signs));
    }
    reader.say(CartRules.alert(signs.ecg().cart(), signs.limits()));
    reader.said.addAll(limits);
    Statement.Severity worst =
        Collections.max(reader.said.stream().map(Statement::severity).toList());
    if (worst.compareTo(MILD) <= 0) {
      reader.say(NormalRules.verdict(signs, worst == MILD));
    }
    reader.said.sort(Comparator.comparing(Statement::code));
    return new Reading(reader.said, Ranges.of(signs));
  }

  private void rhythm(Statement rhythm, List<Statement> episodes) {
    said.add(RateRules.flagged(rhythm, signs));
    for (Statement episode : episodes) {
      if (episode.code() != rhythm.code()
          && !(episode.code() == AF && rhythm.code() == StatementCode.AFL)) {
        said.add(episode);
      } else if (episode.critical() && !said.get(0).critical()) {
        said.set(0, episode);
      }
    }
    if (ventricular()) {
      return;
    }
    if (has(PACED) && signs.model().present(Finding.AF) && !has(AF)) {
      said.add(
          Statement.of(AF, ABNORMAL, signs.model().basis(Finding.AF))
              .possibleUnless(signs.model().sure(Finding.AF)));
    }
    if (!has(VT)) {
      say(EctopyRules.run(signs));
    }
    say(EctopyRules.ventricular(signs));
    if (ledByP()) {
      if (!has(AVB2) && signs.twelveLeads()) {
        say(HeartBlockRules.secondDegree(signs).or(() -> HeartBlockRules.suspected(signs)));
      }
      if (!has(AVB2) || signs.ectopy() != null) {
        say(EctopyRules.atrial(signs));
      }
      if (RhythmRules.isSinus(rhythm.code()) && said.size() == 1) {
        say(EctopyRules.sinusArrhythmia(signs));
      }
    }
  }

  /** All that needs twelve leads and an adult's criteria. */
  private void contour() {
    boolean pacedVentricles = has(PACED) && (signs.wide() || signs.model().present(Finding.PACED));
    if (!pacedVentricles) {
      say(ConductionRules.preExcitation(signs));
    }
    if (ledByP() && !has(WPW) && !sure(AVB2)) {
      say(ConductionRules.prInterval(signs));
    }
    if (!pacedVentricles && !has(WPW)) {
      say(ConductionRules.bundleBranch(signs));
    }
    if (!pacedVentricles) {
      say(ConductionRules.axis(signs));
    }
    say(ChamberRules.lowVoltage(signs));
    if (RhythmRules.isSinus(said.get(0).code()) && !signs.armsReversed()) {
      say(ChamberRules.atria(signs));
    }
    if (pacedVentricles || has(LBBB) || sure(WPW)) {
      said.addAll(InfarctRules.sgarbossa(signs));
    } else {
      ventricles();
    }
  }

  /** What can be said only where the left ventricle is activated by its own bundle. */
  private void ventricles() {
    say(ConductionRules.fascicle(signs));
    say(ChamberRules.leftVentricle(signs));
    said.addAll(InfarctRules.elevation(signs, has(LVH)));
    // An acute infarct's statement names its reciprocal depression.
    if (!has(STEMI)) {
      say(RepolarisationRules.depression(signs, ledByP() && !has(LVH) && !has(RBBB), has(RBBB)));
    }
    say(RepolarisationRules.tallT(signs));
    // The model takes a lead I that is upside down for disease.
    if (!signs.armsReversed()) {
      say(ChamberRules.rightVentricle(signs));
      say(InfarctRules.infarct(signs, has(STEMI)));
      say(RepolarisationRules.tWaves(signs, has(LVH), has(RBBB)));
    }
  }

  /** What the source says of its leads and filters leaves no shape beyond doubt. */
  private Statement hedged(Statement statement) {
    Set<Caveat> caveats = signs.ecg().caveats();
    boolean placed =
        !caveats.contains(Caveat.DERIVED_LEADS) && !caveats.contains(Caveat.MOVED_LEADS);
    return switch (statement.code()) {
      case STEMI, STE, STD, ISCHAEMIA, STTC ->
          statement.possibleUnless(placed && !caveats.contains(Caveat.ST_FILTER));
      case LAFB, LPFB, LAD, RAD, LOW_VOLTAGE, ATRIAL, LVH, RVH, MI ->
          statement.possibleUnless(placed);
      default -> statement;
    };
  }

  /** In these rhythms the complexes say nothing of the muscle or its conduction. */
  private boolean ventricular() {
    return Set.of(WCT, VT, VF, ASYSTOLE).contains(said.get(0).code());
  }

  private boolean ledByP() {
    return RhythmRules.isSinus(said.get(0).code()) || has(ECTOPIC_ATRIAL);
  }

  private void say(Optional<Statement> statement) {
    statement.ifPresent(said::add);
  }

  private boolean has(StatementCode code) {
    return said.stream().anyMatch(statement -> statement.code() == code);
  }

  private boolean sure(StatementCode code) {
    return said.stream().anyMatch(statement -> statement.code() == code && statement.definite());
  }
}
