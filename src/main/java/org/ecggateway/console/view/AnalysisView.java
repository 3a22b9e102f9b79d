package org.ecggateway.console.view;

/**
 * The reports on a file that was analysed without being kept.
 *
 * @param status {@code analyzed}, {@code skipped} or {@code rejected}
 */
public record AnalysisView(String status, @Nullable String reason, List<ReportView> reports) {}
