package org.ecggateway.signal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.ecggateway.ecg.Lead;
import org.ecggateway.format.wfdb.WfdbAnnotations;
import org.ecggateway.format.wfdb.WfdbAnnotations.Annotation;

/**
 * A LUDB record's global intervals in ms: for each beat the earliest onset and the latest end that
 * the cardiologists marked in any lead, then the median over the beats. NaN where none is marked.
 */
record LudbReference(double pr, double qrs, double qt) {
  private static final int MS_PER_SAMPLE = 2;

  private record Wave(char symbol, int onset, int peak, int end) {}

  /** With so many of the outermost marks on each side left out. */
  static LudbReference of(Path folder, String record, int dropped) {
    List<Wave> waves = new ArrayList<>();
    for (Lead lead : Lead.values()) {
      List<Annotation> marks =
          WfdbAnnotations.read(
              folder.resolve(record + "." + lead.label().toLowerCase(Locale.ROOT)));
      for (int i = 1; i < marks.size() - 1; i++) {
        if (marks.get(i - 1).symbol() == '(' && marks.get(i + 1).symbol() == ')') {
          Annotation peak = marks.get(i);
          waves.add(
              new Wave(
                  peak.symbol(),
                  marks.get(i - 1).sample(),
                  peak.sample(),
                  marks.get(i + 1).sample()));
        }
      }
    }
    waves.sort(Comparator.comparingInt(Wave::peak));
    List<Wave> beats = new ArrayList<>();
    for (Wave wave : waves) {
      if (wave.symbol() == 'N'
          && (beats.isEmpty() || wave.peak() - beats.get(beats.size() - 1).peak() > 100)) {
        beats.add(merged(waves, 'N', wave.peak(), wave.peak() + 100, dropped));
      }
    }
    List<Integer> pr = new ArrayList<>();
    List<Integer> qrs = new ArrayList<>();
    List<Integer> qt = new ArrayList<>();
    for (int k = 0; k < beats.size(); k++) {
      Wave beat = beats.get(k);
      int previous = Math.max(k == 0 ? 0 : beats.get(k - 1).end(), beat.onset() - 250);
      int next =
          Math.min(
              k == beats.size() - 1 ? Integer.MAX_VALUE : beats.get(k + 1).onset(),
              beat.onset() + 400);
      Wave p = merged(waves, 'p', previous, beat.onset(), dropped);
      Wave t = merged(waves, 't', beat.end(), next, dropped);
      qrs.add(beat.end() - beat.onset());
      if (p != null) {
        pr.add(beat.onset() - p.onset());
      }
      if (t != null) {
        qt.add(t.end() - beat.onset());
      }
    }
    return new LudbReference(median(pr), median(qrs), median(qt));
  }

  private static Wave merged(List<Wave> waves, char symbol, int from, int to, int dropped) {
    List<Wave> found =
        waves.stream()
            .filter(wave -> wave.symbol() == symbol && wave.peak() >= from && wave.peak() <= to)
            .toList();
    if (found.isEmpty()) {
      return null;
    }
    return new Wave(
        symbol,
        least(found, Wave::onset, dropped),
        found.get(0).peak(),
        -least(found, wave -> -wave.end(), dropped));
  }

  private static int least(List<Wave> waves, ToIntFunction<Wave> mark, int dropped) {
    return waves.stream().mapToInt(mark).sorted().toArray()[Math.min(dropped, waves.size() - 1)];
  }

  private static double median(List<Integer> samples) {
    List<Integer> sorted = samples.stream().sorted().toList();
    int size = sorted.size();
    return size == 0
        ? Double.NaN
        : MS_PER_SAMPLE * (sorted.get(size / 2) + sorted.get((size - 1) / 2)) / 2.0;
  }
}
