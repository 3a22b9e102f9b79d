package org.ecggateway.report;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.ecg.Score;
import org.jspecify.annotations.Nullable;

/** The sentences for the findings, in the order in which an ECG is read. */
final class Statements {
  /** What is urgent, then rhythm, ectopy, conduction, hypertrophy, infarction, repolarisation. */
  private static final List<Finding> ORDER =
      List.of(
          Finding.NORMAL,
          Finding.STE,
          Finding.PACED,
          Finding.AF,
          Finding.AFL,
          Finding.STACH,
          Finding.SBRAD,
          Finding.PAC,
          Finding.PVC,
          Finding.IAVB,
          Finding.WPW,
          Finding.LBBB,
          Finding.RBBB,
          Finding.IRBBB,
          Finding.LAFB,
          Finding.LVH,
          Finding.MI,
          Finding.STD,
          Finding.STTC);

  /** Findings of which one heart has only one, so that a model that gives both is undecided. */
  private record Either(Finding one, Finding other, String words) {}

  private static final List<Either> EITHER =
      List.of(
          new Either(Finding.AF, Finding.AFL, "Atrial fibrillation or atrial flutter"),
          new Either(
              Finding.RBBB, Finding.IRBBB, "Right bundle branch block, complete or incomplete"));

  private static final Set<Finding> NEED_P_WAVES =
      EnumSet.of(Finding.STACH, Finding.SBRAD, Finding.PAC, Finding.IAVB);

  private Statements() {}

  static List<Score> inOrder(List<Score> scores) {
    return scores.stream().sorted(Comparator.comparing(s -> ORDER.indexOf(s.finding()))).toList();
  }

  /** What was measured stands apart from the model's opinion of the same thing. */
  static List<String> of(List<Score> stated, Measurements measured) {
    boolean elevated = !measured.stElevation().isEmpty();
    Set<String> sentences = new LinkedHashSet<>();
    if (elevated) {
      sentences.add(stElevation(measured));
    }
    for (Score score : inOrder(stated)) {
      String sentence = sentence(score, stated);
      boolean again = elevated && score.finding() == Finding.STE;
      sentences.add(again ? "The model also finds " + inSentence(sentence) : sentence);
    }
    disagreement(stated).ifPresent(sentences::add);
    return List.copyOf(sentences);
  }

  /** Each output of a model decides alone, so two of them can contradict each other. */
  private static Optional<String> disagreement(List<Score> stated) {
    List<Finding> findings = inOrder(stated).stream().map(Score::finding).toList();
    List<String> sinus =
        findings.stream()
            .filter(NEED_P_WAVES::contains)
            .map(finding -> inSentence(finding.display()))
            .toList();
    if (sinus.isEmpty() || !findings.contains(Finding.AF)) {
      return Optional.empty();
    }
    return Optional.of(
        "Check the rhythm: atrial fibrillation cannot occur at the same time as "
            + listed(sinus)
            + ".");
  }

  private static String stElevation(Measurements measured) {
    List<String> leads =
        measured.stElevation().stream()
            .map(lead -> lead.label() + millivolts(measured.stMicrovolts().get(lead)))
            .toList();
    return "Measured ST elevation in " + listed(leads) + " meets the guideline thresholds.";
  }

  static String hedged(String words, boolean possible) {
    return possible ? "Possible " + inSentence(words) : words;
  }

  /** Drops the opening capital, unless it belongs to an abbreviation or a name. */
  static String inSentence(String text) {
    boolean keep = Character.isUpperCase(text.charAt(1)) || text.startsWith("Wolff");
    return keep ? text : text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
  }

  private static String sentence(Score score, List<Score> stated) {
    List<Finding> asCertain =
        stated.stream()
            .filter(s -> s.tentative() == score.tentative())
            .map(Score::finding)
            .toList();
    Finding finding = score.finding();
    // The model says that there is a premature beat, and not how many.
    String number = finding.group() == Finding.Group.PREMATURE ? "(s)" : "";
    String words =
        EITHER.stream()
            .filter(pair -> pair.one() == finding || pair.other() == finding)
            .filter(pair -> asCertain.containsAll(List.of(pair.one(), pair.other())))
            .map(Either::words)
            .findFirst()
            .orElse(finding.display() + number);
    return hedged(words, score.tentative()) + ".";
  }

  private static String millivolts(@Nullable Integer microvolts) {
    return microvolts == null ? "" : String.format(Locale.ROOT, " (%.2f mV)", microvolts / 1000.0);
  }

  private static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
