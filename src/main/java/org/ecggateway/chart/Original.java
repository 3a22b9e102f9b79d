package org.ecggateway.chart;

import java.util.List;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Formats;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.stored.StoredMessage;
import org.ecggateway.journal.stored.StoredReport;
import org.jspecify.annotations.Nullable;

/**
 * A message and one of its recordings, from which a report is rendered.
 *
 * @param ecg as its reader gives it; null if today's readers no longer do
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
record Original(StoredMessage message, byte[] bytes, int index, @Nullable Ecg ecg) {
  static Original of(StoredReport report, Journal journal) {
    return of(journal.messages().find(report.message()).orElseThrow(), report.recording(), journal);
  }

  static Original of(StoredMessage message, int index, Journal journal) {
    byte[] bytes = journal.messages().original(message);
    try {
      List<Ecg> all = Formats.read(bytes);
      return new Original(message, bytes, index, index < all.size() ? all.get(index) : null);
    } catch (MalformedException | UnusableException e) {
      return new Original(message, bytes, index, null);
    }
  }
}
