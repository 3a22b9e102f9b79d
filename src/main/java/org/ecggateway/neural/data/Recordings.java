package org.ecggateway.neural.data;

import java.nio.file.Path;
import java.util.List;
import org.ecggateway.ecg.Ecg;

/** Opens a data set's files, whose formats this package does not know. */
public interface Recordings {
  Ecg read(Path file);

  /** A WFDB header's comment lines, without their {@code #}. */
  List<String> comments(Path header);
}
