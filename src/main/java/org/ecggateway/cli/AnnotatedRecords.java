package org.ecggateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.wfdb.WfdbAnnotations;
import org.ecggateway.format.wfdb.WfdbAnnotations.Annotation;
import org.ecggateway.format.wfdb.WfdbReader;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.beats.BeatRecords;
import org.ecggateway.neural.beats.LabelledLead;

/** The WFDB records in a folder that have an {@code .atr} file, as MIT-BIH's do. */
record AnnotatedRecords(Path folder, List<String> names) implements BeatRecords {
  private static final String ANNOTATIONS = ".atr";

  static AnnotatedRecords in(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new ModelException(folder + " is not a folder");
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(ANNOTATIONS))
              .map(name -> name.substring(0, name.length() - ANNOTATIONS.length()))
              .filter(name -> Files.exists(folder.resolve(name + ".hea")))
              .sorted()
              .toList();
      if (names.isEmpty()) {
        throw new ModelException(
            folder + " has no WFDB record with beat annotations (.hea and .atr)");
      }
      return new AnnotatedRecords(folder, names);
    }
  }

  @Override
  public Optional<LabelledLead> read(String name) {
    try {
      Waveform waveform = WfdbReader.read(folder.resolve(name + ".hea")).waveform();
      if (!waveform.has(Lead.II)) {
        return Optional.empty();
      }
      List<Annotation> marks = WfdbAnnotations.read(folder.resolve(name + ANNOTATIONS));
      return Optional.of(
          new LabelledLead(
              name,
              waveform.lead(Lead.II).toArray(),
              waveform.rateHz(),
              marks.stream().mapToInt(Annotation::sample).toArray(),
              marks.stream()
                  .map(mark -> String.valueOf(mark.symbol()))
                  .collect(Collectors.joining())));
    } catch (MalformedException | UnusableException e) {
      throw new ModelException("Record " + name + " in " + folder + ": " + e.getMessage(), e);
    }
  }
}
