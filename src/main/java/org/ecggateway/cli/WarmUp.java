package org.ecggateway.cli;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.ecggateway.demo.SimulatedEcg;
import org.ecggateway.format.dicom.DicomEcgWriter;
import org.ecggateway.service.Gateway;
import org.ecggateway.work.Threads;
import org.jboss.logging.Logger;

/**
 * Has the JVM load and compile the analysis while the gateway waits, or the first ECG takes
 * seconds.
 */
final class WarmUp {
  private static final Logger LOG = Logger.getLogger(WarmUp.class);
  private static final int ROUNDS = 20;

  /**
   * Messages that waited for this start come at once, and must not share the cores with a
   * rehearsal.
   */
  private static final Duration FIRST_IDLE = Duration.ofSeconds(1);

  private WarmUp() {}

  static void start(Gateway gateway) {
    Threads.named("warm-up").newThread(() -> run(gateway)).start();
  }

  private static void run(Gateway gateway) {
    try {
      Thread.sleep(FIRST_IDLE.toMillis());
      if (gateway.intake().used()) {
        return;
      }
      byte[] ecg =
          DicomEcgWriter.write(SimulatedEcg.NORMAL.recordedAt(OffsetDateTime.now(ZoneOffset.UTC)));
      int round = 0;
      while (round < ROUNDS && gateway.warmUp(ecg)) {
        round++;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.warnf("A simulated ECG could not be analysed: %s", e);
    }
  }
}
