package org.ecggateway.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Formats;
import org.ecggateway.format.wfdb.WfdbAnnotations;
import org.ecggateway.format.wfdb.WfdbReader;
import org.ecggateway.neural.rhythm.RhythmFiles;

/** Lets a data set hold recordings in any format that the gateway reads. */
final class DataFiles implements RhythmFiles {
  @Override
  public Ecg read(Path file) {
    List<Ecg> all = Formats.read(file);
    if (all.size() > 1) {
      throw new UnusableException("It holds " + all.size() + " recordings under one label");
    }
    return all.get(0);
  }

  @Override
  public List<String> comments(Path header) {
    return WfdbReader.comments(header);
  }

  @Override
  public List<String> annotated(Path folder) {
    try {
      return AnnotatedRecords.in(folder).names();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public NavigableMap<Integer, String> rhythms(Path folder, String record) {
    NavigableMap<Integer, String> notes = new TreeMap<>();
    WfdbAnnotations.read(folder.resolve(record + ".atr")).stream()
        .filter(mark -> mark.note().startsWith("("))
        .forEach(mark -> notes.put(mark.sample(), mark.note().strip()));
    return notes;
  }
}
