package org.ecggateway.neural.rhythm;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import org.ecggateway.neural.data.Recordings;

/** Opens the files of a rhythm model's data sets, whose formats this package does not know. */
public interface RhythmFiles extends Recordings {
  /** The names of a folder's records that have annotations. */
  List<String> annotated(Path folder);

  /** The notes at which a record's rhythm changes, such as {@code (AFIB}, by their sample. */
  NavigableMap<Integer, String> rhythms(Path folder, String record);
}
