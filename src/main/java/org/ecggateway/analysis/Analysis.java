package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Beat;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.ecg.Opinion;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.BeatModel;
import org.ecggateway.neural.FindingModel;
import org.ecggateway.neural.Model;
import org.ecggateway.signal.Measurer;
import org.ecggateway.signal.Strip;
import org.ecggateway.signal.Survey;
import org.jspecify.annotations.Nullable;

/** The work on one admitted recording: quality first, then measurements, then the models. */
final class Analysis {
  /** Longer than this is monitoring, not a resting ECG. CPSC2018's longest record has 144 s. */
  private static final double RESTING_SECONDS = 180;

  private static final double EXCERPT_SECONDS = 10;

  private final Ecg ecg;
  private final Waveform waveform;
  private final List<Model> models;
  private final List<BeatModel> beatModels;
  private final Notes notes = new Notes();

  Analysis(Ecg ecg, List<Model> models) {
    this.ecg = ecg;
    this.waveform = ecg.waveform();
    this.models = models;
    this.beatModels =
        models.stream().filter(BeatModel.class::isInstance).map(BeatModel.class::cast).toList();
  }

  static boolean isResting(Waveform waveform) {
    return waveform.hasTwelveLeads() && waveform.seconds() <= RESTING_SECONDS;
  }

  Interpretation interpret() {
    Survey survey = survey(isResting(waveform) ? waveform : leadTwo());
    boolean whole = isResting(waveform) && survey.specimen().readable();
    if (isResting(waveform) && !whole && !beatModels.isEmpty()) {
      survey = survey(leadTwo());
    }
    if (!survey.specimen().readable()) {
      notes.patient(ecg, Measurements.NONE);
      List<Opinion> silent = models.stream().map(Analysis::withoutScores).toList();
      return new Interpretation(notes.quality(false), Measurements.NONE, silent, null, List.of());
    }
    Ecg twelve = whole ? ecg : excerpt();
    List<Opinion> opinions = opinions(twelve);
    Measurements measured =
        whole ? Measurer.all(survey, ecg.age(), ecg.patient().sex()) : measure(survey, twelve);
    if (opinions.stream().anyMatch(Analysis::seesNoConductedP)) {
      measured = withoutPr(measured);
    }
    notes.patient(ecg, measured);
    RhythmReading reading =
        beatModels.isEmpty() ? null : rhythm(whole ? Survey.of(leadTwo()) : survey);
    List<Beat> marks =
        reading == null ? RhythmReading.unclassified(survey, waveform.rateHz()) : reading.marks();
    boolean read =
        reading != null || opinions.stream().anyMatch(opinion -> !opinion.scores().isEmpty());
    return new Interpretation(
        notes.quality(read),
        read ? measured : Measurements.NONE,
        opinions,
        reading == null ? null : reading.rhythm(),
        marks);
  }

  private Survey survey(Waveform leads) {
    Survey survey = Survey.of(leads);
    Admission.checkScale(survey.specimen());
    notes.signal(survey, leads.seconds());
    return survey;
  }

  private List<Opinion> opinions(@Nullable Ecg twelve) {
    List<Opinion> opinions = new ArrayList<>();
    for (Model model : models) {
      if (!(model instanceof FindingModel reader)) {
        opinions.add(withoutScores(model));
      } else if (twelve != null) {
        opinions.add(reader.read(twelve, window -> Strip.of(window).readable()));
      } else {
        notes.add(
            "Model "
                + model.manifest().name()
                + " was not applied, as it needs twelve readable leads.");
        if (beatModels.isEmpty()) {
          opinions.add(withoutScores(model));
        }
      }
    }
    return opinions;
  }

  /** The rate from all of lead II, and the rest from an excerpt if there is one. */
  private Measurements measure(Survey survey, @Nullable Ecg twelve) {
    Measurements rate = Measurer.rate(survey);
    if (twelve == null) {
      return rate;
    }

    Measurements rest = Measurer.all(survey(twelve.waveform()), ecg.age(), ecg.patient().sex());
    return with(rest, rate.heartRate(), rate.rrMs(), rest.prMs());
  }

  private @Nullable RhythmReading rhythm(Survey lead) {
    if (!lead.specimen().readable()) {
      notes.add("Beats were not classified, as lead II cannot be read.");
      return null;
    }
    return RhythmReading.of(waveform, lead, beatModels);
  }

  /** The first ten seconds of a long recording in which twelve leads can be read. */
  private @Nullable Ecg excerpt() {
    int count = (int) Math.round(EXCERPT_SECONDS * waveform.rateHz());
    for (int from = 0;
        waveform.hasTwelveLeads() && from <= waveform.length() - count;
        from += count) {
      Waveform part = waveform.part(from, count);
      if (Strip.of(part).readable()) {
        notes.add(
            "Twelve-lead findings, intervals and ST levels hold only for the 10 s that begin "
                + Notes.clock(from / waveform.rateHz())
                + " into the recording.");
        return new Ecg(
            part, ecg.patient(), ecg.encounter(), ecg.order(), ecg.recordedAt(), ecg.warnings());
      }
    }
    return null;
  }

  private Waveform leadTwo() {
    return new Waveform(Map.of(Lead.II, waveform.lead(Lead.II)), waveform.rateHz());
  }

  private static Opinion withoutScores(Model model) {
    return new Opinion(model.manifest().name(), model.manifest().version(), List.of());
  }

  /** Flutter waves at a fixed ratio repeat as faithfully as P waves do. */
  private static boolean seesNoConductedP(Opinion opinion) {
    return opinion.scores().stream()
        .anyMatch(
            score ->
                score.present()
                    && (score.finding() == Finding.AF || score.finding() == Finding.AFL));
  }

  private static Measurements withoutPr(Measurements all) {
    return with(all, all.heartRate(), all.rrMs(), null);
  }

  private static Measurements with(
      Measurements rest,
      @Nullable Integer heartRate,
      @Nullable Integer rrMs,
      @Nullable Integer prMs) {
    return new Measurements(
        heartRate,
        rrMs,
        prMs,
        rest.qrsMs(),
        rest.qtMs(),
        rest.qtcMs(),
        rest.qtcBazettMs(),
        rest.qrsAxisDegrees(),
        rest.stMicrovolts(),
        rest.stElevation());
  }
}
