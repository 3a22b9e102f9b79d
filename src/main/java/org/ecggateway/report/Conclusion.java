package org.ecggateway.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Opinion;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Score;

/**
 * The clinical wording of a report, the same in every format. It says what was found and never what
 * was not, because a model's silence rules nothing out.
 *
 * @param headline a few words for a list, without a full stop
 * @param statements whole sentences, the most urgent first
 * @param measurements in the order in which they are read; none if the ECG is unreadable
 * @param notes whole sentences on the signal's quality
 * @param caution what the report cannot tell
 * @param attribution names the models, and says that nobody has confirmed the report
 */
public record Conclusion(
    Kind kind,
    String headline,
    List<String> statements,
    List<Measure> measurements,
    List<String> notes,
    String caution,
    String attribution) {
  private static final String CAUTION = "This analysis cannot exclude ST elevation or infarction.";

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
    statements = List.copyOf(statements);
    measurements = List.copyOf(measurements);
    notes = List.copyOf(notes);
  }

  public static Conclusion of(Interpretation interpretation) {
    Kind kind = kindOf(interpretation);
    return new Conclusion(
        kind,
        headline(kind, interpretation),
        statements(kind, interpretation),
        kind == Kind.UNREADABLE ? List.of() : Measure.of(interpretation.measurements()),
        interpretation.quality().notes(),
        CAUTION,
        attribution(interpretation.opinions()));
  }

  /** A finding as a report words it, such as "Possible ST elevation". */
  public static String wording(Score score) {
    String display = score.finding().display();
    return score.tentative() ? "Possible " + inSentence(display) : display;
  }

  /** The findings to code in a report: none if the ECG is unreadable. */
  public static List<Score> findings(Interpretation interpretation) {
    return interpretation.quality().readable() ? interpretation.stated() : List.of();
  }

  /** The whole conclusion, a sentence or two a line. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(statements);
    if (!measurements.isEmpty()) {
      lines.add(measurements.stream().map(Measure::text).collect(Collectors.joining(", ")) + ".");
    }
    lines.addAll(notes);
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
    if (!interpretation.abnormal().isEmpty() || hasStElevation(interpretation)) {
      return Kind.ABNORMAL;
    }
    boolean beatsOnly = interpretation.scores().isEmpty() && interpretation.rhythm() != null;
    return beatsOnly ? Kind.RHYTHM : Kind.INCONCLUSIVE;
  }

  private static String headline(Kind kind, Interpretation interpretation) {
    List<String> parts = new ArrayList<>();
    if (kind == Kind.UNREADABLE) {
      return "Unreadable ECG";
    }
    if (hasStElevation(interpretation)) {
      parts.add("Measured ST elevation");
    }
    interpretation.stated().forEach(score -> parts.add(wording(score)));
    if (kind == Kind.RHYTHM) {
      parts.add("Rhythm report");
    }
    Rhythm rhythm = interpretation.rhythm();
    if (rhythm != null) {
      parts.addAll(RhythmWording.highlights(rhythm));
    }
    return parts.isEmpty() ? "Unclassified ECG" : String.join("; ", parts);
  }

  private static List<String> statements(Kind kind, Interpretation interpretation) {
    if (kind == Kind.UNREADABLE) {
      return List.of("The signal is too poor to read, so no finding is given. Repeat the ECG.");
    }
    List<String> statements = new ArrayList<>();
    if (hasStElevation(interpretation)) {
      statements.add(measuredStElevation(interpretation.measurements().stElevation()));
    }
    List<Score> stated = interpretation.stated();
    for (Finding.Group group : Finding.Group.values()) {
      List<Score> members = stated.stream().filter(s -> s.finding().group() == group).toList();
      if (!members.isEmpty()) {
        statements.add(rollUp(group, members));
      }
    }
    stated.stream()
        .filter(score -> score.finding().group() == null)
        .forEach(score -> statements.add(wording(score) + "."));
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

  private static String rollUp(Finding.Group group, List<Score> members) {
    if (group == Finding.Group.NORMAL || group == Finding.Group.AF) {
      return wording(members.get(0)) + ".";
    }
    boolean possible = members.stream().allMatch(Score::tentative);
    return (possible ? "Possible " + inSentence(group.display()) : group.display())
        + members.stream()
            .map(score -> inSentence(wording(score)))
            .collect(Collectors.joining("; ", ": ", "."));
  }

  private static boolean hasStElevation(Interpretation interpretation) {
    return !interpretation.measurements().stElevation().isEmpty();
  }

  private static String measuredStElevation(List<Lead> leads) {
    return "Measured ST elevation in leads "
        + leads.stream().map(Lead::label).collect(Collectors.joining(", "))
        + " meets the guideline's threshold; this is a measurement, not the model's opinion.";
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

  /** Drops the opening capital, unless it belongs to an abbreviation or a name. */
  private static String inSentence(String text) {
    boolean keep = Character.isUpperCase(text.charAt(1)) || text.startsWith("Wolff");
    return keep ? text : text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
  }
}
