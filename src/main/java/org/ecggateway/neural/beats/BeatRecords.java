package org.ecggateway.neural.beats;

import java.util.List;
import java.util.Optional;

/** A data set with annotated beats, whose file formats this package does not know. */
public interface BeatRecords {
  List<String> names();

  /** One of the named records, unless it has no lead II. */
  Optional<LabelledLead> read(String name);
}
