package org.ecggateway.neural.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ecggateway.neural.ModelException;

/** The tables of the PhysioNet Challenges of 2015 and 2017, with or without a header line. */
public final class RecordLabels {
  /** A monitor's alarm, such as Asystole, and whether experts found it true. */
  public record Alarm(String record, Path file, String kind, boolean real) {}

  /** A recording's class: N normal, A atrial fibrillation, O other, ~ too noisy. */
  public record Classed(String record, Path file, String label) {}

  private RecordLabels() {}

  public static List<Alarm> alarms(Path folder) {
    return rows(folder, List.of("alarms.csv", "ALARMS"), "record", "alarm", "true").stream()
        .map(
            row ->
                new Alarm(
                    row.text("record"),
                    row.recording(row.text("record")),
                    row.oneOf(
                        "alarm",
                        "Asystole",
                        "Bradycardia",
                        "Tachycardia",
                        "Ventricular_Tachycardia",
                        "Ventricular_Flutter_Fib"),
                    row.oneOf("true", "0", "1").equals("1")))
        .toList();
  }

  public static List<Classed> classes(Path folder) {
    return rows(folder, List.of("classes.csv", "REFERENCE.csv"), "record", "class").stream()
        .map(
            row ->
                new Classed(
                    row.text("record"),
                    row.recording(row.text("record")),
                    row.oneOf("class", "N", "A", "O", "~")))
        .toList();
  }

  /** The first name is ours, and the second the publisher's, whose table has no header. */
  private static List<Table.Line> rows(Path folder, List<String> names, String... columns) {
    Path ours = folder.resolve(names.get(0));
    Path published = folder.resolve(names.get(1));
    try {
      if (!Files.exists(ours) && !Files.exists(published)) {
        throw new ModelException(folder + " has no " + String.join(" or ", names));
      }
      return (Files.exists(ours) ? Table.read(ours) : Table.headless(published, List.of(columns)))
          .rows(columns);
    } catch (IOException e) {
      throw new ModelException("Cannot read the labels in " + folder + ": " + e, e);
    }
  }
}
