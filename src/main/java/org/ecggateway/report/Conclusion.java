package org.ecggateway.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Opinion;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Score;

/**
 * The clinical wording of a report, the same in every format. It says what was found and never what
 * was not, because a model's silence rules nothing out.
 *
 * @param highlights a few words each, for a list
 * @param statements whole sentences, the most urgent first
 * @param groups those of the five groups into which the findings roll up
 * @param measurements in the order in which they are read; none if the ECG is unreadable
 * @param notes whole sentences on the signal's quality
 * @param caution what the report cannot tell
 * @param attribution names the models, and says that nobody has confirmed the report
 */
public record Conclusion(
    Kind kind,
    List<String> highlights,
    List<String> statements,
    List<String> groups,
    List<Measure> measurements,
    List<String> notes,
    String caution,
    String attribution) {

  /** What sort of report it is. */
  public enum Kind {
    NORMAL,
    ABNORMAL,
    /** Nothing was found, and the ECG is not normal either. */
    INCONCLUSIVE,
    /** Only the beats of one lead were analysed. */
    RHYTHM,
    UNREADABLE
  }

  public Conclusion {
    highlights = List.copyOf(highlights);
    statements = List.copyOf(statements);
    groups = List.copyOf(groups);
    measurements = List.copyOf(measurements);
    notes = List.copyOf(notes);
  }

  public static Conclusion of(Interpretation interpretation) {
    Kind kind = kindOf(interpretation);
    return new Conclusion(
        kind,
        highlights(kind, interpretation),
        statements(kind, interpretation),
        groups(findings(interpretation)),
        kind == Kind.UNREADABLE ? List.of() : Measure.of(interpretation.measurements()),
        interpretation.quality().notes(),
        caution(kind, interpretation),
        attribution(interpretation.opinions()));
  }

  /** A finding as a report words it, such as "Possible ST elevation". */
  public static String wording(Score score) {
    return Statements.hedged(score.finding().display(), score.tentative());
  }

  /** The findings to code in a report: none if the ECG is unreadable. */
  public static List<Score> findings(Interpretation interpretation) {
    return interpretation.quality().readable() ? interpretation.stated() : List.of();
  }

  /** The highlights on one line, without a full stop. */
  public String headline() {
    return String.join("; ", highlights);
  }

  /** The groups as a sentence, unless that would only repeat "normal" or a statement. */
  public Optional<String> category() {
    if (kind == Kind.NORMAL || highlights.containsAll(groups)) {
      return Optional.empty();
    }
    return Optional.of(
        groups.stream()
            .map(Statements::inSentence)
            .collect(
                Collectors.joining(", ", groups.size() > 1 ? "Categories: " : "Category: ", ".")));
  }

  /** The whole conclusion, a sentence or two a line. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(statements);
    lines.addAll(notes);
    category().ifPresent(lines::add);
    if (!measurements.isEmpty()) {
      lines.add(measurements.stream().map(Measure::text).collect(Collectors.joining(", ")) + ".");
    }
    lines.add(caution);
    lines.add(attribution);
    return lines;
  }

  /** The whole conclusion as one paragraph. */
  public String text() {
    return String.join(" ", lines());
  }

  private static Kind kindOf(Interpretation interpretation) {
    if (!interpretation.quality().readable()) {
      return Kind.UNREADABLE;
    }
    if (interpretation.normal()) {
      return Kind.NORMAL;
    }
    if (!interpretation.abnormal().isEmpty() || measuredStElevation(interpretation)) {
      return Kind.ABNORMAL;
    }
    boolean beatsOnly = interpretation.scores().isEmpty() && interpretation.rhythm() != null;
    return beatsOnly ? Kind.RHYTHM : Kind.INCONCLUSIVE;
  }

  private static List<String> highlights(Kind kind, Interpretation interpretation) {
    if (kind == Kind.UNREADABLE) {
      return List.of("Unreadable ECG");
    }
    List<String> parts = new ArrayList<>();
    if (measuredStElevation(interpretation)) {
      parts.add("Measured ST elevation");
    }
    Statements.inOrder(interpretation.stated()).stream()
        .filter(score -> score.finding() != Finding.STE || !measuredStElevation(interpretation))
        .forEach(score -> parts.add(wording(score)));
    if (kind == Kind.RHYTHM) {
      parts.add("Rhythm report");
    }
    Rhythm rhythm = interpretation.rhythm();
    if (rhythm != null) {
      parts.addAll(RhythmWording.highlights(rhythm));
    }
    return parts.isEmpty() ? List.of("Unclassified ECG") : parts;
  }

  private static List<String> statements(Kind kind, Interpretation interpretation) {
    if (kind == Kind.UNREADABLE) {
      return List.of("The signal is too poor to read, so no finding is given. Repeat the ECG.");
    }
    List<String> statements =
        new ArrayList<>(Statements.of(interpretation.stated(), interpretation.measurements()));
    Rhythm rhythm = interpretation.rhythm();
    if (kind == Kind.INCONCLUSIVE) {
      statements.add(
          rhythm == null || RhythmWording.highlights(rhythm).isEmpty()
              ? "No specific finding was identified, but the ECG cannot be called normal."
              : "No twelve-lead finding was identified, but the ECG cannot be called normal.");
    }
    if (rhythm != null) {
      statements.addAll(RhythmWording.sentences(rhythm));
    }
    if (kind == Kind.RHYTHM) {
      statements.add("Only beats were classified: the underlying rhythm was not assessed.");
    }
    return statements;
  }

  /** A group is only possible if each of its findings is. */
  private static List<String> groups(List<Score> stated) {
    List<String> groups = new ArrayList<>();
    for (Finding.Group group : Finding.Group.values()) {
      List<Score> members = stated.stream().filter(s -> s.finding().group() == group).toList();
      if (!members.isEmpty()) {
        groups.add(Statements.hedged(group.display(), members.stream().allMatch(Score::tentative)));
      }
    }
    return groups;
  }

  /** Worded so that it does not seem to deny what the report has just stated. */
  private static String caution(Kind kind, Interpretation interpretation) {
    List<Finding> stated = findings(interpretation).stream().map(Score::finding).toList();
    String infarction = stated.contains(Finding.MI) ? "acute infarction." : "infarction.";
    return stated.contains(Finding.STE)
            || (kind == Kind.ABNORMAL && measuredStElevation(interpretation))
        ? "This analysis can neither confirm nor exclude " + infarction
        : "This analysis cannot exclude ST elevation or " + infarction;
  }

  private static boolean measuredStElevation(Interpretation interpretation) {
    return !interpretation.measurements().stElevation().isEmpty();
  }

  private static String attribution(List<Opinion> opinions) {
    String models =
        opinions.stream()
            .map(opinion -> "model " + opinion.model() + ", version " + opinion.version())
            .collect(Collectors.joining("; "));
    return "Machine-generated by ecg-gateway"
        + (models.isEmpty() ? "" : " (" + models + ")")
        + ". Unconfirmed: no clinician has confirmed this report.";
  }
}
