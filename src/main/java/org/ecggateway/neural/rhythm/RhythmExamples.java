package org.ecggateway.neural.rhythm;

import static org.ecggateway.neural.rhythm.RhythmExample.SLACK_SECONDS;
import static org.ecggateway.neural.rhythm.RhythmExample.UNKNOWN;
import static org.ecggateway.neural.rhythm.RhythmExample.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.neural.RhythmWindow;
import org.ecggateway.neural.data.Labelled;
import org.ecggateway.neural.data.RecordLabels;

/** What each kind of label says of a window. The rare rhythms stand in the list several times. */
final class RhythmExamples {
  private static final double HALF = RhythmWindow.SECONDS / 2.0;
  private static final double STRETCH = 1.15;

  /** So that one patient's long episode does not become the rhythm's definition. */
  private static final int MOST_OF_A_RECORD = 250;

  private static final int LEADS_OF_TWELVE = 6;
  private static final Set<String> SINUS = Set.of("(N", "(NSR", "(SBR", "(BI", "(B", "(T");

  /** Marks of the Malignant Ventricular Ectopy Database under which anything may happen. */
  private static final Set<String> VAGUE = Set.of("(NOISE", "(HGEA");

  private final List<RhythmExample> all = new ArrayList<>();
  private final List<Runs.Template> templates = new ArrayList<>();
  private int digest;

  void add(RhythmData data) {
    switch (data.source().labels()) {
      case ANNOTATIONS -> data.timelines().forEach(this::addTimeline);
      case ALARMS -> data.alarms().forEach(alarm -> addAlarm(alarm, data.before(alarm).waveform()));
      case CLASSES ->
          data.classes().forEach(one -> addClassed(one.label(), data.read(one.file()).waveform()));
      case STATEMENTS ->
          data.twelveLeads().forEach(one -> addTwelve(one, data.read(one.file()).waveform()));
    }
  }

  List<RhythmExample> all() {
    return all;
  }

  List<Runs.Template> templates() {
    return templates;
  }

  /** Of the samples. */
  int digest() {
    return digest;
  }

  private void addTimeline(Timeline record) {
    Waveform waveform = record.ecg().waveform();
    List<float[]> leads = resampled(waveform.all().values(), waveform.rateHz());
    List<RhythmExample> tachycardia = new ArrayList<>();
    List<RhythmExample> fibrillation = new ArrayList<>();
    for (int middle = (int) (HALF + SLACK_SECONDS); middle < waveform.seconds() - HALF; middle++) {
      RhythmOdds truth = about(record, middle);
      RhythmExample example =
          RhythmExample.of(
              truth, leads, middle - 0.5, middle + 0.5, truth.vf() == 1 ? 1.25 : STRETCH);
      (truth.vf() == 1
              ? fibrillation
              : truth.vt() == 1
                  ? tachycardia
                  : middle % 7 == 0 ? all : new ArrayList<RhythmExample>())
          .add(example);
    }
    addEvenly(tachycardia, MOST_OF_A_RECORD);
    addEvenly(fibrillation, 2 * MOST_OF_A_RECORD);
  }

  /** A rhythm is there if it is in every window that may be drawn, and absent if it is in none. */
  private static RhythmOdds about(Timeline record, double middle) {
    double near = HALF - SLACK_SECONDS;
    double far = HALF + SLACK_SECONDS;
    ToDoubleFunction<Set<String>> inner =
        notes -> record.seconds(notes, middle - near, middle + near);
    ToDoubleFunction<Set<String>> outer =
        notes -> record.seconds(notes, middle - far, middle + far);
    boolean vague = outer.applyAsDouble(VAGUE) > 0;
    boolean noted = outer.applyAsDouble(Set.of("(NOISE")) > 0;
    boolean anyVt = outer.applyAsDouble(Timeline.VT) > 0;
    boolean anyVf = outer.applyAsDouble(Timeline.VF) > 0;
    boolean vf = inner.applyAsDouble(Timeline.VF) >= 3;
    boolean vt =
        inner.applyAsDouble(Timeline.VT) >= 3
            || record.periods(Timeline.VT).stream()
                .anyMatch(run -> run.from() >= middle - near && run.to() <= middle + near);
    return new RhythmOdds(
        truth(outer.applyAsDouble(SINUS) > 1.8 * far, outer.applyAsDouble(SINUS) > 0 || vague),
        truth(
            outer.applyAsDouble(Timeline.AF) > 1.6 * far,
            outer.applyAsDouble(Timeline.AF) > 0
                || vague
                || outer.applyAsDouble(Set.of("(SVTA")) > 0),
        truth(vt, anyVt || anyVf || vague),
        truth(vf, anyVf || noted),
        truth(false, noted));
  }

  private void addEvenly(List<RhythmExample> examples, int most) {
    int count = Math.min(most, 3 * examples.size());
    for (int i = 0; i < count; i++) {
      all.add(examples.get(i * examples.size() / count));
    }
  }

  /** An alarm sounds within 10 s of its event. A false alarm of fibrillation may be a true VT. */
  private void addAlarm(RecordLabels.Alarm alarm, Waveform waveform) {
    boolean ofVt = alarm.kind().equals("Ventricular_Tachycardia");
    boolean ofVf = alarm.kind().equals("Ventricular_Flutter_Fib");
    boolean real = alarm.real();
    boolean perhapsVt = ofVf || (alarm.kind().equals("Tachycardia") && real);
    RhythmOdds truth =
        new RhythmOdds(
            UNKNOWN,
            UNKNOWN,
            truth(ofVt && real, perhapsVt),
            truth(ofVf && real, false),
            truth(false, !real));
    List<float[]> leads = resampled(waveform.all().values(), waveform.rateHz());
    double last = waveform.seconds() - HALF;
    boolean event = real && (ofVt || ofVf);
    all.addAll(
        Collections.nCopies(
            event ? 30 : real ? 6 : 16,
            RhythmExample.of(truth, leads, last - (event ? 0.5 : 4), last + 0.5, 1.1)));
  }

  private void addClassed(String label, Waveform waveform) {
    boolean noisy = label.equals("~");
    boolean af = label.equals("A");
    RhythmOdds truth =
        new RhythmOdds(truth(label.equals("N"), !af), truth(af, false), 0, 0, truth(noisy, false));
    List<float[]> leads = resampled(waveform.all().values(), waveform.rateHz());
    all.addAll(
        Collections.nCopies(
            noisy || af ? 8 : label.equals("O") ? 5 : 2,
            RhythmExample.of(
                truth, leads, HALF, Math.max(HALF, waveform.seconds() - HALF), STRETCH)));
  }

  private void addTwelve(Labelled record, Waveform waveform) {
    Set<String> codes = record.statements().keySet();
    boolean af = codes.contains("AFIB") || codes.contains("AFLT");
    boolean sinus = Stream.of("SR", "SARRH", "SBRAD", "STACH").anyMatch(codes::contains);
    boolean other = Stream.of("PACE", "SVTAC", "PSVT").anyMatch(codes::contains);
    RhythmOdds truth =
        new RhythmOdds(
            truth(sinus && !af, !af && !other), truth(af, codes.contains("PACE")), 0, 0, 0);
    Random lot = new Random(record.file().getFileName().toString().hashCode());
    List<Samples> chosen = new ArrayList<>(waveform.leads().values());
    Collections.shuffle(chosen, lot);
    List<float[]> leads =
        resampled(chosen.subList(0, Math.min(chosen.size(), LEADS_OF_TWELVE)), waveform.rateHz());
    boolean confusing =
        other
            || Stream.of("PAC", "PVC", "SARRH", "STACH", "CLBBB", "CRBBB", "2AVB", "3AVB")
                .anyMatch(codes::contains);
    int copies = af ? 3 : confusing ? 2 : lot.nextInt(2);
    all.addAll(
        Collections.nCopies(
            copies, RhythmExample.of(truth, leads, HALF - 0.3, HALF + 0.3, STRETCH)));
    if (sinus && !af && (codes.contains("PVC") || lot.nextInt(12) == 0)) {
      templates.addAll(Runs.templates(waveform, leads, codes.contains("PVC")));
    }
  }

  private List<float[]> resampled(Collection<Samples> leads, double rateHz) {
    List<float[]> series =
        leads.stream().map(lead -> RhythmWindow.resampled(lead.toArray(), rateHz)).toList();
    series.forEach(one -> digest = 31 * digest + Arrays.hashCode(one));
    return series;
  }
}
