package org.ecggateway.format.lead;

import java.util.List;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;

/**
 * Whose leads they are, and for which visit and order.
 *
 * @param subject how the message tells this patient from its others, even if it identifies none
 */
public record Setting(String subject, Patient patient, Encounter encounter, Order order) {
  /** Equal for two settings only if their leads may be put together. */
  List<Object> person() {
    return List.of(subject, patient);
  }
}
