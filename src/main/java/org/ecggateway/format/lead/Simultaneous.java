package org.ecggateway.format.lead;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Limits;
import org.ecggateway.format.field.OtherLeads;

/** Makes one waveform of the traces that start at one time, or says why they are not one. */
final class Simultaneous {
  /** Anything shorter beside a longer strip is a median beat, or a column of a 4 x 3 print. */
  private static final double STRIP_SECONDS = 5;

  private static final int MAX_TRACES = 4 * Limits.CHANNELS;

  private Simultaneous() {}

  /** Other leads join those of the twelve where they fit, and never spoil them. */
  static Waveform of(List<LeadRun> traces, Collection<String> warnings) {
    if (traces.size() > MAX_TRACES) {
      throw new UnusableException("Over " + MAX_TRACES + " waveforms start at the same time");
    }
    List<LeadRun> standard = traces.stream().filter(trace -> trace.code().standard()).toList();
    List<LeadRun> others =
        OtherLeads.needless(leadsOf(standard))
            ? List.of()
            : traces.stream().filter(trace -> !trace.code().standard()).toList();
    List<LeadRun> best =
        standard.isEmpty() ? best(byRateAndLength(others)) : chosen(standard, warnings);
    LeadRun longest = best.get(0);
    Map<LeadName, Samples> leads = new LinkedHashMap<>();
    for (LeadRun trace : standard.isEmpty() ? List.<LeadRun>of() : oneForEachLead(best)) {
      leads.put(trace.lead(), trace.upright(longest.length()));
    }
    List<LeadRun> fitting = others.stream().filter(trace -> fits(trace, longest)).toList();
    if (fitting.size() < others.size()) {
      warnings.add("A further lead, of another length or rate, was left out");
    }
    List<Optional<LeadCode>> names =
        OtherLeads.toldApart(fitting.stream().map(trace -> Optional.of(trace.code())).toList());
    for (int i = 0; i < fitting.size(); i++) {
      leads.put(names.get(i).orElseThrow().name(), fitting.get(i).upright(longest.length()));
    }
    return Waveform.of(leads, longest.rateHz());
  }

  private static List<LeadRun> chosen(List<LeadRun> traces, Collection<String> warnings) {
    List<List<LeadRun>> shapes = byRateAndLength(traces);
    List<LeadRun> best = best(shapes);
    Set<LeadName> kept = leadsOf(best);
    for (List<LeadRun> other : shapes.stream().filter(shape -> !shape.equals(best)).toList()) {
      boolean second = shapes.stream().anyMatch(s -> !s.equals(best) && overlap(s, kept));
      if (!second) {
        throw new UnusableException(
            "The leads differ in length or rate: " + shape(best) + ", but " + shape(other));
      }
      warnings.add("A second set of leads, of another length or rate, was left out");
    }
    return best;
  }

  private static List<LeadRun> best(List<List<LeadRun>> shapes) {
    return Collections.max(shapes, Comparator.comparingDouble(Simultaneous::merit));
  }

  static Set<LeadName> leadsOf(List<LeadRun> traces) {
    Set<LeadName> leads = new HashSet<>();
    traces.forEach(trace -> leads.add(trace.lead()));
    return leads;
  }

  /** Senders drop a few empty values at the end. */
  private static boolean fits(LeadRun trace, LeadRun longest) {
    int shorter = longest.length() - trace.length();
    return longest.rateHz() == trace.rateHz()
        && shorter >= 0
        && shorter <= Math.max(1, trace.rateHz() / 50);
  }

  /** Each group has its longest trace first. */
  private static List<List<LeadRun>> byRateAndLength(List<LeadRun> traces) {
    List<LeadRun> sorted = new ArrayList<>(traces);
    sorted.sort(
        Comparator.comparingDouble(LeadRun::rateHz).thenComparing(trace -> -trace.length()));
    List<List<LeadRun>> groups = new ArrayList<>();
    LeadRun longest = null;
    for (LeadRun trace : sorted) {
      if (longest == null || !fits(trace, longest)) {
        longest = trace;
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(trace);
    }
    return groups;
  }

  /** The most leads among the strips, and among equals the longest. */
  private static double merit(List<LeadRun> shape) {
    double seconds = shape.get(0).seconds();
    return seconds < STRIP_SECONDS ? seconds : leadsOf(shape).size() * 1e9 + seconds;
  }

  private static boolean overlap(List<LeadRun> shape, Set<LeadName> leads) {
    return !Collections.disjoint(leadsOf(shape), leads);
  }

  private static Collection<LeadRun> oneForEachLead(List<LeadRun> traces) {
    Map<LeadName, LeadRun> chosen = new HashMap<>();
    for (LeadRun trace : traces) {
      LeadRun earlier = chosen.get(trace.lead());
      if (earlier == null || (earlier.code().inverted() && !trace.code().inverted())) {
        chosen.put(trace.lead(), trace);
      } else if (earlier.code().equals(trace.code()) && !earlier.sameSamplesAs(trace)) {
        throw new UnusableException(
            "Lead " + trace.lead().label() + " is given twice for one time, with other samples");
      }
    }
    return chosen.values();
  }

  private static String shape(List<LeadRun> group) {
    LeadRun trace = group.get(0);
    return "%s has %s samples at %s Hz"
        .formatted(trace.lead().label(), trace.length(), Decimals.plain(trace.rateHz()));
  }
}
