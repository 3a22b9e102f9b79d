package org.ecggateway.journal;

import java.time.Instant;

/**
 * A report in the journal.
 *
 * @param seq rises with each report, and serves for paging
 * @param recording which of the message's recordings it is about, from 0
 * @param superseded a later analysis of the same recording had another result
 */
public record StoredReport(
    long seq,
    String id,
    long message,
    int recording,
    boolean superseded,
    Instant issued,
    ReportContent content) {}
