package org.ecggateway.format.dicom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ecggateway.ecg.Lead;
import org.ecggateway.format.lead.Columns;

/** Decides which of an object's strips are its recordings. */
final class LeadSets {
  /** In seconds. Anything shorter is a median beat or a column of a print. */
  private static final double RHYTHM = 4;

  private static final Comparator<LeadSet> MERIT =
      Comparator.<LeadSet, Boolean>comparing(strip -> strip.seconds() >= RHYTHM)
          .thenComparing(strip -> strip.waveform().leads().size())
          .thenComparing(strip -> !strip.derived())
          .thenComparing(LeadSet::seconds)
          .thenComparing(strip -> strip.waveform().has(Lead.II));

  private LeadSets() {}

  /** The best strip, and any others of the same leads that were recorded at other times. */
  static List<LeadSet> choose(List<LeadSet> found, List<String> warnings) {
    List<LeadSet> strips = joined(found);
    LeadSet best = Collections.max(strips, MERIT);
    boolean apart =
        strips.stream()
            .anyMatch(strip -> !best.waveform().all().keySet().containsAll(strip.names()));
    boolean columns =
        strips.stream()
            .anyMatch(
                strip ->
                    strip.sharesNoLeadWith(best)
                        && Math.abs(strip.seconds() - best.seconds()) < 0.1 * best.seconds());
    if (apart && columns && best.seconds() < RHYTHM) {
      throw Columns.withoutStrip();
    }
    List<LeadSet> chosen = new ArrayList<>(List.of(best));
    for (LeadSet strip : strips) {
      if (strip.seconds() >= RHYTHM
          && strip.derived() == best.derived()
          && strip.names().equals(best.names())
          && chosen.stream().noneMatch(strip::overlaps)) {
        chosen.add(strip);
      }
    }
    if (apart) {
      warnings.add(Columns.onlyRead(best.names()));
    } else if (strips.stream().filter(strip -> strip.seconds() >= RHYTHM).count() > chosen.size()) {
      warnings.add("The object has further rhythm groups of the same leads, which were not read");
    }
    chosen.sort(Comparator.comparingDouble(LeadSet::start));
    return chosen;
  }

  private static List<LeadSet> joined(List<LeadSet> strips) {
    List<LeadSet> joined = new ArrayList<>();
    for (LeadSet strip : strips) {
      int at = 0;
      while (at < joined.size() && !joined.get(at).isCompletedBy(strip)) {
        at++;
      }
      if (at < joined.size()) {
        joined.set(at, joined.get(at).with(strip));
      } else {
        joined.add(strip);
      }
    }
    return joined;
  }
}
