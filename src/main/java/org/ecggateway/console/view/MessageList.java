package org.ecggateway.console.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page of messages, the newest first.
 *
 * @param next the value of {@code before} for the page after this one; null on the last
 */
public record MessageList(List<MessageView> messages, @Nullable Long next) {}
