package org.ecggateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Sex;
import org.ecggateway.format.Formats;
import org.ecggateway.testing.Run;
import org.ecggateway.testing.VendorFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that complete a file, and the files that a folder stands for. */
class InputOptionsTest {
  @TempDir Path folder;

  @Test
  void aBareTableBecomesAPatientsDicomFile() throws IOException {
    Path table = Files.writeString(folder.resolve("t.txt"), "0.5\n0.25\n");
    Path out = folder.resolve("t.dcm");
    String options =
        "--to dicom --lead II --rate 250 --unit mV --patient-id 7 --age 67 --sex female";

    Run run =
        InProcess.run(
            Stream.concat(Stream.of("convert", table, "-o", out), Stream.of(options.split(" ", -1)))
                .toArray());

    assertThat(run.status()).as(run.err()).isZero();
    Ecg ecg = Formats.read(out).get(0);
    assertThat(ecg.waveform().lead(Lead.II).toArray()).containsExactly(500, 250);
    assertThat(ecg.waveform().rateHz()).isEqualTo(250);
    assertThat(ecg.patient())
        .isEqualTo(new Patient(List.of(Identifier.of("7")), null, null, null, 67, Sex.FEMALE));
  }

  @ParameterizedTest
  @CsvSource({
    "--leads, PLETH, names no lead",
    "--rate, 0.5, 25 and 32000",
    "--unit, mmHg, no voltage",
    "--age, 300, --age"
  })
  void aValueThatCannotBeIsWrongUsage(String option, String value, String reason) {
    Run run = InProcess.run("analyze", folder, option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }

  @Test
  void aConversionSaysWhatItLoses() throws IOException {
    String philips = VendorFiles.philips(Map.of(Lead.II, new int[] {1, 2, 3}));
    Path file = Files.writeString(folder.resolve("p.xml"), philips.replace("RESTING", "EXERCISE"));

    assertThat(InProcess.run("convert", file, "--to", "hl7", "-o", folder.resolve("a")).err())
        .contains("statements are not carried over", "exercise");
    assertThat(InProcess.run("convert", file, "--to", "dicom", "-o", folder.resolve("b")).err())
        .isEmpty();
  }

  @Test
  void aMultiSegmentRecordInAFolderCountsOnce() throws IOException {
    for (Map.Entry<String, byte[]> file :
        VendorFiles.wfdb(Map.of(Lead.II, new int[4])).entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }

    assertThat(InputFiles.of(folder)).containsExactly(folder.resolve("TEST-1.hea"));
  }
}
