package org.ecggateway.neural.data;

import java.nio.file.Path;
import java.util.List;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Sex;
import org.jspecify.annotations.Nullable;

/**
 * A recording and what is true of it.
 *
 * @param fold from 1, or 0 where the data set has no folds
 * @param age where the table gives one; it then counts before the recording's own, as does sex
 * @param findings in the source's order, of which CPSC's score charges a miss to the first
 */
public record Labelled(
    Path file, String patient, int fold, @Nullable Integer age, Sex sex, List<Finding> findings) {}
