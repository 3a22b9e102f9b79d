package org.ecggateway.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.dicom.DicomEcgWriter;
import org.ecggateway.format.fhir.FhirWriter;
import org.ecggateway.format.hl7.Hl7Writer;
import org.ecggateway.format.lead.Counts;
import org.ecggateway.format.wfdb.WfdbReader;
import org.ecggateway.testing.Hl7Text;
import org.ecggateway.testing.Reading;
import org.ecggateway.testing.XmlText;

/** Puts the 48 half-hours of MIT-BIH end to end, and reads them back from each format. */
final class Holter {
  private static final int FRAMES = 48 * 650_000;

  private interface Writing {
    void to(OutputStream out) throws IOException;
  }

  private Holter() {}

  /** Takes a scratch folder, the database's folder and the number of leads. */
  public static void main(String... arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Ecg day = WfdbReader.read(record(folder, Path.of(arguments[1]), arguments[2].equals("2")));
    assertThat(day.waveform().seconds()).isGreaterThan(24 * 3600);

    Path dicom = check(folder.resolve("DICOM"), day, out -> DicomEcgWriter.write(day, out));
    check(
        folder.resolve("ED"),
        day,
        out -> {
          out.write(
              (Hl7Text.HEAD.replace("TEST-1", "day") + "OBX|1|ED|||^^^Base64^").getBytes(UTF_8));
          try (OutputStream base64 = Base64.getEncoder().wrap(out)) {
            Files.copy(dicom, base64);
          }
        });
    check(folder.resolve("PCD"), day, out -> Hl7Writer.write(day, "TEST", "", out));
    check(folder.resolve("FHIR"), day, out -> FhirWriter.write(day, ZoneOffset.UTC, out));
    check(folder.resolve("aECG"), day, out -> aecg(day.waveform(), out));
  }

  private static Path record(Path folder, Path database, boolean both) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("day.dat"));
        Stream<Path> files = Files.list(database)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".dat")).sorted().toList()) {
        Files.copy(file, out);
      }
    }
    String signal = "day.dat 212 200 11 1024 0 0 0 ";
    return Files.write(
        folder.resolve("day.hea"),
        List.of("day 2 360 " + FRAMES, signal + "MLII", signal + (both ? "V1" : "other")));
  }

  private static Path check(Path file, Ecg day, Writing writing) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      writing.to(out);
    }
    Reading.assertSameVoltages(Reading.one(Formats.bytesOf(file)).waveform(), day.waveform(), 0);
    System.out.println(file.getFileName() + ": " + (Files.size(file) >> 20) + " MB");
    return file;
  }

  private static void aecg(Waveform waveform, OutputStream stream) throws IOException {
    String[] sequences =
        waveform.leads().keySet().stream()
            .map(lead -> XmlText.sequence(lead, "@"))
            .toArray(String[]::new);
    String text = XmlText.aecg(XmlText.set(0, sequences)).replace("0.002", "0.002777778");
    Iterator<String> parts = List.of(text.split("@", -1)).iterator();
    Writer out = new OutputStreamWriter(stream, UTF_8);
    for (Samples lead : waveform.leads().values()) {
      out.write(parts.next());
      new Counts(lead).write(' ', "", out);
    }
    out.append(parts.next()).flush();
  }
}
