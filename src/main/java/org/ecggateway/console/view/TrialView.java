package org.ecggateway.console.view;

import java.util.List;
import org.ecggateway.ecg.Door;
import org.ecggateway.pipeline.Plan;
import org.ecggateway.route.Route;
import org.jspecify.annotations.Nullable;

/** What would follow if a file came in by this door. */
public record TrialView(
    String door,
    String status,
    @Nullable String reason,
    @Nullable String route,
    List<Outcome> reports) {
  /** {@code passedOver} names the route's destinations that want other findings. */
  public record Outcome(ReportView report, List<Shipment> shipments, List<String> passedOver) {}

  public record Shipment(String destination, String mediaType, int bytes, Excerpt content) {}

  public static TrialView of(Door door, Plan plan) {
    Route route = plan.route();
    return new TrialView(
        Codes.of(door),
        Codes.of(plan.status()),
        plan.reason(),
        route == null ? null : route.name(),
        plan.items().stream().map(TrialView::outcome).toList());
  }

  private static Outcome outcome(Plan.Item item) {
    return new Outcome(
        ReportView.of(item.report(), item.recording()),
        item.shipments().stream().map(TrialView::shipment).toList(),
        item.passedOver());
  }

  private static Shipment shipment(Plan.Shipment shipment) {
    byte[] bytes = shipment.payload().bytes();
    return new Shipment(
        shipment.destination().name(),
        shipment.payload().mediaType(),
        bytes.length,
        Excerpt.of(bytes));
  }
}
