package org.ecggateway.inbound;

import java.time.Instant;
import org.ecggateway.ecg.Origin;

/**
 * A caller who was turned away, and of whose message nothing is kept.
 *
 * @param at the last time
 */
public record Refusal(Origin origin, String what, long times, Instant at) {}
