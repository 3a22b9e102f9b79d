package org.ecggateway.console.view;

import java.util.List;

/** A message with all that followed from it. */
public record MessageDetail(
    MessageView message, List<ReportView> reports, List<DeliveryView> deliveries) {}
