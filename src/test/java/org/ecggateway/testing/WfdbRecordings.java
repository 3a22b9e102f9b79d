package org.ecggateway.testing;

import java.nio.file.Path;
import java.util.List;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.format.Formats;
import org.ecggateway.format.wfdb.WfdbReader;
import org.ecggateway.neural.data.Recordings;

/** Opens a data set's files, as the command line does. */
public final class WfdbRecordings implements Recordings {
  @Override
  public Ecg read(Path file) {
    return Formats.read(file).get(0);
  }

  @Override
  public List<String> comments(Path header) {
    return WfdbReader.comments(header);
  }
}
