package org.ecggateway.format.hl7;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.format.field.Timestamps;
import org.ecggateway.hl7.Hl7Message;
import org.ecggateway.hl7.Segment;
import org.ecggateway.hl7.SourceSegments;
import org.jspecify.annotations.Nullable;

/** Finds the PID, PV1, ORC and OBR under which a message has one of its recordings. */
public final class Hl7Context {
  private Hl7Context() {}

  /**
   * None unless their patient, visit and order are the recording's. Of several, those of its time.
   */
  public static SourceSegments of(byte[] message, Ecg ecg) {
    List<SourceSegments> groups = new ArrayList<>();
    SourceSegments open = SourceSegments.NONE;
    for (Segment segment : Hl7Message.parse(message).joined()) {
      open =
          switch (segment.name()) {
            case "MSH" -> SourceSegments.NONE;
            case "PID" -> new SourceSegments(segment, null, null, null);
            case "PV1" -> new SourceSegments(open.pid(), segment, open.orc(), open.obr());
            case "ORC" -> new SourceSegments(open.pid(), open.pv1(), segment, null);
            case "OBR" ->
                new SourceSegments(
                    open.pid(), open.pv1(), open.obr() == null ? open.orc() : null, segment);
            default -> open;
          };
      boolean samples = segment.is("OBX") && segment.get(2).matches("(?i)NA|MA|ED|");
      if (samples && !groups.contains(open) && isOf(open, ecg)) {
        groups.add(open);
      }
    }
    return groups.stream()
        .filter(group -> isAt(group, ecg.recordedAt()))
        .findFirst()
        .orElse(groups.isEmpty() ? SourceSegments.NONE : groups.get(0));
  }

  /** An enclosed file may name a visit or an order where its envelope has none. */
  private static boolean isOf(SourceSegments group, Ecg ecg) {
    Order common = group.orc() == null ? Order.NONE : People.order(group.orc(), Order.NONE);
    Order order = group.obr() == null ? common : People.order(group.obr(), common);
    Encounter visit = group.pv1() == null ? Encounter.NONE : People.encounter(group.pv1());
    return group.pid() != null
        && Objects.equals(People.patient(group.pid(), new ArrayList<>()).id(), ecg.patient().id())
        && (visit.equals(Encounter.NONE) || visit.equals(ecg.encounter()))
        && (order.placer() == null || order.placer().equals(ecg.order().placer()))
        && (order.filler() == null || order.filler().equals(ecg.order().filler()));
  }

  private static boolean isAt(SourceSegments group, @Nullable Timestamp recorded) {
    Timestamp observed = group.obr() == null ? null : Timestamps.parse(group.obr().get(7));
    return observed != null && recorded != null && observed.local().equals(recorded.local());
  }
}
