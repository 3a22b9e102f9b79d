package org.ecggateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.Formats;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.Hl7Text;
import org.ecggateway.testing.Outside;
import org.ecggateway.testing.Reading;
import org.ecggateway.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mortara_eli250_12lead.dcm",
        "hl7_example_aecg.xml",
        "ge_muse_example1.xml",
        "mindray_12lead_1s.hl7",
        "tw_connectathon_12lead.json",
        "cpsc_struct_A1980.mat"
      })
  void aDevicesFileBecomesValidDicomHl7AndFhirWithTheSameVoltages(String name) throws IOException {
    Path source = Outside.sample(name);
    Waveform original = Formats.read(source).get(0).waveform();

    for (String format : List.of("dicom", "hl7", "fhir")) {
      // The extension says nothing about what is inside.
      Path target = folder.resolve(format + ".txt");
      assertThat(convert(source, "--to", format, "-o", target).status()).isZero();
      Reading.assertSameVoltages(
          Formats.read(target).get(0).waveform(), original, name.endsWith(".mat") ? 0.1f : 0.0025f);
    }
    Dcmtk.assertValid(Files.readAllBytes(folder.resolve("dicom.txt")), "TwelveLeadECG");
  }

  @Test
  void csvHasAHeaderAndARowOfMicrovoltsForEachInstant() throws IOException {
    Path target = folder.resolve("out.csv");

    convert(
        file(Hl7Text.HEAD + Hl7Text.pcd(Lead.II, "1^^-3") + Hl7Text.pcd(Lead.I, "2^2^0")),
        "--to",
        "CSV",
        "-o",
        target);

    assertThat(target)
        .hasContent("I,II,III,aVR,aVL,aVF\n10,5,-5,-7.5,7.5,0\n10,,,,,\n0,-15,-15,7.5,7.5,-15\n");
  }

  @Test
  void aUserChoosesTheRecordingAndNamesThePatient() throws IOException {
    Path two =
        file(Hl7Text.SMALL + Hl7Text.SMALL.replace("TEST-1", "TEST-2").replace("1^2^3", "4^5^6"));
    Path target = folder.resolve("out");

    assertThat(convert(two, "--to", "fhir", "-o", target))
        .returns(1, Run::status)
        .extracting(Run::err)
        .asString()
        .contains("--recording");
    assertThat(
            convert(
                    two,
                    "--to",
                    "fhir",
                    "-o",
                    target,
                    "--recording",
                    2,
                    "--patient-id",
                    "TEST-3",
                    "--issuer",
                    "urn:oid:2.999.7")
                .status())
        .isZero();

    Ecg written = Formats.read(target).get(0);
    assertThat(written.waveform().lead(Lead.II).get(0)).isEqualTo(20);
    assertThat(written.patient().identifiers())
        .containsExactly(new Identifier("TEST-3", null, "urn:oid:2.999.7"));
  }

  @Test
  void badInputIsNamedAndLeavesAnEarlierOutputAlone() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "earlier");

    Map.of(
            file("Dear reader"),
            "none of the formats",
            file(""),
            "empty",
            file(Hl7Text.HEAD),
            "no ECG samples",
            file(Hl7Text.SMALL.replace("TEST-1", "A\\E\\B")),
            "DICOM cannot hold",
            folder.resolve("absent"),
            "no such file",
            folder,
            "cannot be read")
        .forEach(
            (input, reason) -> {
              Run run = convert(input, "--to", "dicom", "-o", target);

              assertThat(run.status()).isEqualTo(1);
              assertThat(run.err()).startsWith(input + ": ").contains(reason).hasLineCount(1);
            });
    assertThat(target).hasContent("earlier");
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
    assertThat(convert(file(Hl7Text.SMALL), "--to", "csv", "-o", folder.resolve("no/out")).err())
        .contains("folder does not exist");
  }

  @Test
  void wrongUsageIsStatusTwo() throws IOException {
    Path input = file(Hl7Text.SMALL);

    assertThat(
            List.of(
                convert(input),
                convert(input, "--to", "pdf"),
                convert("--to", "csv"),
                convert(input, "--to", "csv", "-o", input),
                convert(input, "--to", "hl7", "--patient-id", " ")))
        .extracting(Run::status)
        .containsOnly(2);
    assertThat(input).hasBinaryContent(Hl7Text.SMALL.getBytes(UTF_8));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ""), text);
  }

  private static Run convert(Object... arguments) {
    return InProcess.run(Stream.concat(Stream.of("convert"), Stream.of(arguments)).toArray());
  }
}
