package org.ecggateway.chart;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Profile;
import org.ecggateway.ecg.ProfileStamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.journal.report.Shadows;
import org.ecggateway.journal.stored.StoredMessage;
import org.ecggateway.journal.stored.StoredReport;
import org.ecggateway.route.Route;
import org.ecggateway.work.MemoryBudget;
import org.jboss.logging.Logger;

/**
 * Reads ECGs by their routes' shadow profiles, while no message waits. It finds its work in the
 * journal, so a new profile also reads the ECGs that came before it.
 */
public final class ShadowWorker {
  private static final Logger LOG = Logger.getLogger(ShadowWorker.class);

  /**
   * A report of another gateway may be stored after one with a higher number, so the last ones are
   * looked at again.
   */
  private static final int OVERLAP = 200;

  private final Chart chart;
  private final MemoryBudget budget;

  /** By route and digest, the {@code seq} up to which all is done. One thread uses an instance. */
  private final Map<List<String>, Long> done = new HashMap<>();

  public ShadowWorker(Chart chart, MemoryBudget budget) {
    this.chart = chart;
    this.budget = budget;
  }

  /** Reads one ECG by one profile; false if there was nothing to do. */
  public boolean step() throws InterruptedException {
    Shadows shadows = chart.journal.shadows();
    for (Route route : chart.configuration().routes()) {
      for (Profile profile : route.shadows()) {
        if (chart.journal.analysisQueue().backlog().waiting() > 0) {
          return false;
        }
        ProfileStamp stamp = chart.interpreter.stamp(profile);
        List<String> key = List.of(route.name(), stamp.digest());
        long last = shadows.last();
        StoredReport report =
            shadows.next(route.name(), stamp, done.getOrDefault(key, 0L) - OVERLAP).orElse(null);
        done.put(key, report == null ? last : report.seq());
        if (report != null) {
          return read(report, profile, stamp);
        }
      }
    }
    return false;
  }

  private boolean read(StoredReport report, Profile profile, ProfileStamp stamp)
      throws InterruptedException {
    StoredMessage message = chart.journal.messages().find(report.message()).orElse(null);
    try (MemoryBudget.Share room =
        message == null ? null : budget.take(message.size(), Duration.ZERO)) {
      if (message == null || room == null) {
        return false;
      }
      Ecg read =
          chart.journal.shadows().claim(report.id(), stamp)
              ? Original.of(message, report.recording(), chart.journal).ecg()
              : null;
      if (read != null) {
        chart
            .journal
            .shadows()
            .store(
                report.id(),
                stamp,
                chart
                    .interpreter
                    .interpret(report.content().with(read.waveform()), profile)
                    .reading());
      }
    } catch (UnusableException e) {
      LOG.debugf("Profile %s gives no reading of message %d", profile.name(), report.message());
    }
    return true;
  }
}
