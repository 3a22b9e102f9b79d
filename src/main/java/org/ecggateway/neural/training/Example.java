package org.ecggateway.neural.training;

import java.util.List;
import org.ecggateway.ecg.Finding;
import org.ecggateway.neural.Slice;
import org.ecggateway.neural.engine.Output;

/** A slice, with the findings of its recording and the fold of its patient. */
record Example(Slice slice, List<Finding> findings, int fold) {
  /** For softmax, several findings share the one answer equally. */
  float[] targets(Recipe recipe) {
    float[] targets = new float[recipe.findings().size()];
    for (Finding finding : findings) {
      targets[recipe.findings().indexOf(finding)] =
          recipe.output() == Output.SOFTMAX ? 1f / findings.size() : 1;
    }
    return targets;
  }
}
