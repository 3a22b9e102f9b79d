package org.ecggateway.analysis;

import java.util.List;
import org.ecggateway.ecg.Beat;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.signal.Margins;

/**
 * A recording without the padding and calibration pulses at its ends.
 *
 * @param ecg with the signal alone
 * @param watched the same, with a still end that cuts an ECG short or ends a monitor's strip, since
 *     that may be an arrest
 * @param seconds the length of the whole recording
 */
record Trimmed(Ecg ecg, Waveform watched, double headSeconds, double tailSeconds, double seconds) {

  static Trimmed of(Ecg whole) {
    Waveform all = whole.waveform();
    Margins margins = Margins.of(all);
    Waveform signal = margins.signal(all);
    double tail = margins.tail() / all.rateHz();
    boolean cutShort =
        tail >= EpisodeRules.ASYSTOLE_SECONDS
            && (signal.seconds() < Analysis.WHOLE_ECG_SECONDS
                || (!all.hasTwelveLeads() && all.seconds() <= Analysis.RESTING_SECONDS));
    Waveform watched = cutShort ? new Margins(margins.head(), 0).signal(all) : signal;
    // Too little is left to analyse, but not to raise the alarm.
    Waveform kept = signal.seconds() < Admission.SHORTEST_SECONDS ? watched : signal;
    return new Trimmed(
        whole.withWaveform(kept), watched, margins.head() / all.rateHz(), tail, all.seconds());
  }

  double longestMarginSeconds() {
    return Math.max(headSeconds, tailSeconds);
  }

  /** The marks at their times in the whole recording. */
  List<Beat> placed(List<Beat> marks) {
    return marks.stream().map(mark -> new Beat(mark.seconds() + headSeconds, mark.kind())).toList();
  }
}
