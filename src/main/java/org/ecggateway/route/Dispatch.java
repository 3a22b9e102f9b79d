package org.ecggateway.route;

import java.util.List;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;

/**
 * One of a route's destinations.
 *
 * @param findings a report goes there only if it states one of these; always, if there are none
 */
public record Dispatch(String destination, List<Finding> findings, boolean pdf) {
  public boolean wants(Interpretation interpretation) {
    return findings.isEmpty()
        || interpretation.stated().stream().anyMatch(score -> findings.contains(score.finding()));
  }
}
