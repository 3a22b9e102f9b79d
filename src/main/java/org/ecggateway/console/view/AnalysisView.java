package org.ecggateway.console.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reports on a file that was analysed without being kept.
 *
 * @param status {@code analyzed}, {@code skipped} or {@code rejected}
 */
public record AnalysisView(String status, @Nullable String reason, List<ReportView> reports) {}
