package org.ecggateway.console.view;

import org.jspecify.annotations.Nullable;

/**
 * An installed model.
 *
 * @param card its model card, in Markdown
 * @param problem why it cannot be used
 */
public record ModelView(
    String name, String version, String description, String card, @Nullable String problem) {}
