package org.ecggateway.format.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceFilesTest {
  private static final String MORTARA = "mortara_eli250_12lead.dcm";

  @ParameterizedTest
  @CsvSource({
    MORTARA + ", 1000, 112.5, 106.25, 100, TEST-0001, 42",
    "ge_cardiosoft_general_ecg.dcm, 500, -20, -20, -20, TEST DEMO 000000, 41",
    "ecgtoolkit_example.dcm, 500, -17.5, -17.5, -17.5, SBJ-123, 49",
    "ecgtoolkit_example_cabolabs.dcm, 500, -17.5, -17.5, -17.5, SBJ-123, 49"
  })
  void aCartsFileGivesItsRhythmStrip(
      String name, int rate, float first, float second, float third, String patient, int age)
      throws IOException {
    Ecg ecg = read(sample(name));
    assertThat(ecg.waveform().hasTwelveLeads()).isTrue();
    assertThat(ecg.waveform().rateHz()).isEqualTo(rate);
    assertThat(ecg.waveform().seconds()).isBetween(9.99, 10.0);
    assertThat(ecg.waveform().lead(Lead.II).range(0, 3)).containsExactly(first, second, third);
    assertThat(ecg.waveform().leads().values())
        .allSatisfy(lead -> assertThat(lead.toArray()).doesNotContain(Float.NaN));
    assertThat(ecg.patient().id()).isEqualTo(patient);
    assertThat(ecg.age()).isEqualTo(age);
    assertThat(ecg.warnings()).isEmpty();
  }

  @Test
  void theOrderAndTheTimeComeWithTheRecording() throws IOException {
    Ecg ecg = read(sample(MORTARA));
    assertThat(ecg.patient().sex()).isEqualTo(Sex.FEMALE);
    assertThat(ecg.order().accession().value()).isEqualTo("ACC-0001");
    assertThat(ecg.recordedAt().local()).isEqualTo(LocalDateTime.parse("2020-06-01T10:59:19"));
  }

  @Test
  void oneShortLeadIsDecoded() throws IOException {
    Ecg ecg = read(sample("cabolabs_1lead.dcm"));
    assertThat(ecg.waveform().leads()).containsOnlyKeys(Lead.I);
    assertThat(ecg.waveform().lead(Lead.I).get(0)).isEqualTo((float) (66 * 0.7324219));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ge_encapsulated_pdf.dcm", "dicom_voice_audio_not_ecg.dcm"})
  void aPictureOrASoundHasNoEcgSamples(String name) throws IOException {
    byte[] file = sample(name);
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(UnusableException.class)
        .hasMessageContaining("no ECG samples");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+ti",
        "+ti -e",
        "+te -e",
        "+te +g",
        "+tb",
        "+tb -e",
        "+td",
        "+te +p 512 64",
        "+ti -F",
        "+te -F",
        "+tb -F"
      })
  void everyEncodingIsTheSameRecordingAndTheSameMessage(String options) throws IOException {
    byte[] original = sample(MORTARA);
    byte[] recoded = Dcmtk.convert(original, "dcmconv", options.split(" ", -1));
    assertThat(DicomEcgReader.recognises(recoded)).isTrue();
    assertSame(read(recoded), read(original));
    assertThat(DicomObject.parse(recoded).contentDigest())
        .isEqualTo(DicomObject.parse(original).contentDigest());
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 132})
  void aFileMayLackItsPreamble(int cut) throws IOException {
    byte[] original = sample(MORTARA);
    assertSame(read(Arrays.copyOfRange(original, cut, original.length)), read(original));
  }

  @Test
  void oneUidWithOtherContentIsAnotherMessage() throws IOException {
    DicomObject first = DicomObject.parse(sample("ecgtoolkit_example.dcm"));
    DicomObject second = DicomObject.parse(sample("ecgtoolkit_example_cabolabs.dcm"));
    assertThat(first.sopInstanceUid()).isEqualTo(second.sopInstanceUid());
    assertThat(first.contentDigest()).isNotEqualTo(second.contentDigest());
  }

  @ParameterizedTest
  @CsvSource({
    MORTARA + ", TwelveLeadECG",
    "ge_cardiosoft_general_ecg.dcm, TwelveLeadECG",
    "ecgtoolkit_example.dcm, TwelveLeadECG",
    "cabolabs_1lead.dcm, GeneralECG"
  })
  void whatIsWrittenIsValidAndReadsBackExactly(String name, String iod) throws IOException {
    Ecg ecg = read(sample(name));
    byte[] written = DicomEcgWriter.write(ecg);
    Dcmtk.assertValid(written, iod);
    assertSame(read(Dcmtk.convert(written, "dcmconv", "+ti")), ecg);
  }

  private static void assertSame(Ecg actual, Ecg expected) {
    assertThat(actual.patient().identifiers()).isEqualTo(expected.patient().identifiers());
    assertThat(actual.patient().name()).isEqualTo(expected.patient().name());
    assertThat(actual.recordedAt()).isEqualTo(expected.recordedAt());
    assertThat(actual.waveform().leads()).containsOnlyKeys(expected.waveform().leads().keySet());
    expected
        .waveform()
        .leads()
        .forEach(
            (lead, samples) ->
                assertThat(actual.waveform().lead(lead).toArray()).isEqualTo(samples.toArray()));
  }

  private static Ecg read(byte[] file) {
    assertThat(DicomEcgReader.read(file)).hasSize(1);
    return DicomEcgReader.read(file).get(0);
  }

  private static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(Outside.sample(name));
  }
}
