package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Beat;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.BeatModel;
import org.ecggateway.signal.Intervals;
import org.ecggateway.signal.Survey;

/** What one or more beat models make of the beats that a survey found. */
record RhythmReading(Rhythm rhythm, List<Beat> marks) {
  /** What the print of a single lead shows. */
  private static final double MARKED_SECONDS = 40;

  static RhythmReading of(Waveform waveform, Survey survey, List<BeatModel> models) {
    int[] peaks = survey.peaks();
    List<BeatClass[]> votes =
        models.stream()
            .map(model -> model.classify(waveform.lead(Lead.II), waveform.rateHz(), peaks))
            .toList();
    Map<BeatClass, Integer> counts = new EnumMap<>(BeatClass.class);
    List<Beat> marks = new ArrayList<>();
    for (int k = 0; k < peaks.length; k++) {
      BeatClass kind = winner(votes, k);
      counts.merge(kind, 1, Integer::sum);
      if (peaks[k] < MARKED_SECONDS * waveform.rateHz()) {
        marks.add(new Beat(peaks[k] / waveform.rateHz(), kind));
      }
    }
    Intervals rr = survey.intervals();
    return new RhythmReading(
        new Rhythm(
            survey.readableSeconds(),
            counts,
            rr.minRate(),
            rr.maxRate(),
            rr.pauses(),
            rr.longestMs()),
        marks);
  }

  /** The marks of a recording that no beat model has read. */
  static List<Beat> unclassified(Survey survey, double rateHz) {
    List<Beat> marks = new ArrayList<>();
    for (int peak : survey.peaks()) {
      if (peak < MARKED_SECONDS * rateHz) {
        marks.add(new Beat(peak / rateHz, null));
      }
    }
    return marks;
  }

  /** The class with the most votes; of equals, the one from the model that was named first. */
  private static BeatClass winner(List<BeatClass[]> votes, int beat) {
    List<BeatClass> cast = votes.stream().map(vote -> vote[beat]).toList();
    BeatClass best = cast.get(0);
    for (BeatClass kind : cast) {
      best = Collections.frequency(cast, kind) > Collections.frequency(cast, best) ? kind : best;
    }
    return best;
  }
}
