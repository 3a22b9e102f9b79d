package org.ecggateway.inbound.dicom;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ecggateway.inbound.Arrival;
import org.ecggateway.inbound.Intake;
import org.ecggateway.inbound.Receipt;

/** Notes what a door hands over, and answers as a test has set. */
final class NotingIntake implements Intake {
  final List<Arrival> accepted = new CopyOnWriteArrayList<>();
  final List<String> rejected = new CopyOnWriteArrayList<>();
  volatile Receipt answer = new Receipt(Receipt.Kind.STORED, 1, "");

  @Override
  public Receipt accept(Arrival arrival) {
    accepted.add(arrival);
    return answer;
  }

  @Override
  public Receipt reject(Arrival arrival, String reason) {
    rejected.add(reason);
    return Receipt.rejected(1, reason);
  }
}
