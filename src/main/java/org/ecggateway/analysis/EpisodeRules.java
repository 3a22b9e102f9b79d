package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.ABNORMAL;
import static org.ecggateway.ecg.Statement.Severity.CRITICAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecggateway.ecg.CriticalLimits;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.Statement;
import org.ecggateway.ecg.StatementCode;

/** One statement for each kind of episode that a recording has. */
final class EpisodeRules {
  static final double ASYSTOLE_SECONDS = 4;

  /** AHA/ACC/HRS 2017. */
  private static final double SUSTAINED_SECONDS = 30;

  /** In a longer recording a statement says when, and how often. */
  private static final double STRIP_SECONDS = 20;

  private final Course course;
  private final CriticalLimits limits;
  private final Notes clock;

  EpisodeRules(Course course, CriticalLimits limits, Notes clock) {
    this.course = course;
    this.limits = limits;
    this.clock = clock;
  }

  /** All but {@link #asystole}. */
  List<Statement> all() {
    return Stream.of(
            fibrillation(),
            tachycardia(),
            pause(),
            block(),
            atrialFibrillation(),
            supraventricularRun())
        .flatMap(Optional::stream)
        .toList();
  }

  /** The rhythm of most of the time. */
  Statement prevailing(Signs signs) {
    if (course.share(Episode.Kind.VF, Episode.Kind.VT) > 0.5) {
      return (course.share(Episode.Kind.VF) > course.share(Episode.Kind.VT)
              ? fibrillation()
              : tachycardia())
          .orElseThrow();
    }
    Statement own = RhythmRules.rhythm(signs);
    boolean fibrillating =
        course.share(Episode.Kind.AF) > 0.5
            && own.code() != StatementCode.AF
            && own.code() != StatementCode.AFL
            && own.code() != StatementCode.WCT;
    return fibrillating ? RhythmRules.fibrillating(signs, atrialFibrillation().orElseThrow()) : own;
  }

  /** A trace cannot tell a still heart from a loose common electrode, so the words name both. */
  Optional<Statement> asystole() {
    return arrest()
        .map(
            last ->
                Statement.of(
                        StatementCode.ASYSTOLE,
                        CRITICAL,
                        "no QRS complex in "
                            + (last.seconds() < course.seconds() - 0.1 ? "the last " : "all ")
                            + seconds(last.seconds()))
                    .withText("Asystole: check the patient and the electrodes")
                    .possibleUnless(last.certain()));
  }

  Optional<Statement> fibrillation() {
    List<Episode> all = course.of(Episode.Kind.VF);
    return longest(all)
        .map(
            one ->
                Statement.of(
                        StatementCode.VF,
                        CRITICAL,
                        basis(all, one, "rhythm model " + odds(one, true)))
                    .possibleUnless(anyCertain(all)));
  }

  Optional<Statement> tachycardia() {
    List<Episode> all = course.of(Episode.Kind.VT);
    return longest(all)
        .map(
            one -> {
              Statement statement =
                  Statement.of(
                      StatementCode.VT,
                      CRITICAL,
                      basis(
                          all,
                          one,
                          one.beats() > 0 ? beats(one) : "rhythm model " + odds(one, false)));
              boolean sustained = one.seconds() >= SUSTAINED_SECONDS;
              boolean ended = one.startSeconds() > 1.5 && one.endSeconds() < course.seconds() - 1.5;
              String text =
                  sustained
                      ? "Sustained ventricular tachycardia"
                      : ended && one.beats() > 0
                          ? "Non-sustained ventricular tachycardia"
                          : statement.text();
              return statement
                  .withText(text)
                  .possibleUnless(sustained ? one.certain() : anyCertain(all));
            });
  }

  /** One in which the trace froze, or some lead was not still, may be the recorder's. */
  Optional<Statement> pause() {
    List<Episode> all = new ArrayList<>(course.of(Episode.Kind.PAUSE));
    arrest().ifPresent(all::remove);
    all.removeIf(one -> Math.round(1000 * one.seconds()) < limits.pauseMs());
    return all.stream()
        .max(Comparator.comparing(Episode::certain).thenComparing(Episode::seconds))
        .map(
            one ->
                Statement.of(
                        StatementCode.PAUSE,
                        CRITICAL,
                        basis(all, one, "no QRS complex for " + seconds(one.seconds())))
                    .withText(
                        "Pause of "
                            + seconds(one.seconds())
                            + (one.certain() ? "" : ", or lost signal"))
                    .possibleUnless(one.certain()));
  }

  /** P waves in one lead are easily mistaken, so the kind that most strips show is stated. */
  private Optional<Statement> block() {
    List<Statement> said = course.blocks().stream().map(SlowEpisodes.Block::statement).toList();
    List<String> texts = said.stream().map(Statement::text).toList();
    List<Episode> all = course.of(Episode.Kind.BLOCK);
    return said.stream()
        .filter(statement -> said.size() < 3 || Collections.frequency(texts, statement.text()) >= 2)
        .max(
            Comparator.comparing(Statement::severity)
                .thenComparing(statement -> Collections.frequency(texts, statement.text())))
        .or(() -> said.stream().min(Comparator.comparing(Statement::severity)))
        .map(
            one -> {
              Episode shown = course.blocks().get(said.indexOf(one)).episode();
              return new Statement(
                  one.code(),
                  one.text(),
                  one.certainty(),
                  one.severity(),
                  course.seconds() <= STRIP_SECONDS
                      ? one.basis()
                      : count(all)
                          + "; "
                          + one.basis()
                          + " at "
                          + clock.clock(shown.startSeconds()),
                  one.snomed());
            });
  }

  private Optional<Statement> atrialFibrillation() {
    List<Episode> all = course.of(Episode.Kind.AF);
    String share = Math.max(1, Math.round(100 * course.share(Episode.Kind.AF))) + " % of the time";
    return longest(all)
        .map(
            one ->
                Statement.of(
                        StatementCode.AF,
                        ABNORMAL,
                        share + "; " + basis(all, one, one.perMinute() + "/min"))
                    .withText(
                        (all.size() == 1 ? "Episode" : "Episodes")
                            + " of atrial fibrillation or flutter")
                    .possibleUnless(anyCertain(all)));
  }

  private Optional<Statement> supraventricularRun() {
    List<Episode> all =
        course.of(Episode.Kind.SUPRAVENTRICULAR_RUN).stream()
            .filter(one -> one.perMinute() > 100)
            .toList();
    boolean racing =
        all.stream()
            .anyMatch(
                one -> one.seconds() >= SUSTAINED_SECONDS && one.perMinute() >= limits.highRate());
    return longest(all)
        .map(
            one ->
                Statement.of(
                        StatementCode.SVT,
                        racing ? CRITICAL : ABNORMAL,
                        basis(all, one, beats(one)))
                    .withText(
                        one.seconds() >= SUSTAINED_SECONDS
                            ? "Sustained supraventricular tachycardia"
                            : "Run of supraventricular tachycardia")
                    .possibleUnless(false));
  }

  /** The pause that lasts to the end, if that is long enough for asystole. */
  private Optional<Episode> arrest() {
    return course.of(Episode.Kind.PAUSE).stream()
        .filter(
            one -> one.endSeconds() >= course.seconds() - 0.05 && one.seconds() >= ASYSTOLE_SECONDS)
        .findFirst();
  }

  private String basis(List<Episode> all, Episode longest, String detail) {
    if (course.seconds() <= STRIP_SECONDS) {
      return detail;
    }
    String when = Math.round(longest.seconds()) + " s from " + clock.clock(longest.startSeconds());
    return (all.size() == 1 ? "" : count(all) + ", the longest ") + when + ", " + detail;
  }

  private String odds(Episode one, boolean fibrillation) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        Math.min(
            0.99,
            Windows.overlapping(course.windows(), one.startSeconds(), one.endSeconds())
                .of(course.windows())
                .stream()
                .mapToDouble(window -> fibrillation ? window.odds().vf() : window.odds().vt())
                .max()
                .orElse(0)));
  }

  private static String count(List<Episode> all) {
    return all.size() + (all.size() == 1 ? " episode" : " episodes");
  }

  private static String beats(Episode one) {
    return one.beats() + " beats at " + one.perMinute() + "/min";
  }

  private static boolean anyCertain(List<Episode> all) {
    return all.stream().anyMatch(Episode::certain);
  }

  private static Optional<Episode> longest(List<Episode> all) {
    return all.stream().max(Comparator.comparing(Episode::seconds));
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.1f s", seconds);
  }
}
