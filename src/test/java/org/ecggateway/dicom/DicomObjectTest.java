package org.ecggateway.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DicomObjectTest {
  /** Modality (0008,0060) = ECG, explicit little-endian. */
  private static final String START = "08006000 4353 0400 45434720";

  private static final String PRIVATE =
      """
      (0008,0016) UI [1.2.840.10008.5.1.4.1.1.9.1.2]
      (0008,0018) UI [2.25.1]
      (0009,0010) LO [TEST VENDOR]
      (0009,1001) US 258
      (0009,1002) FD 1.5
      (0009,1003) SQ
      (fffe,e000) na
      (0010,0020) LO [INNER]
      (fffe,e00d)
      (fffe,e0dd)
      (0009,1004) SQ
      (fffe,e0dd)
      (0009,1005) OB fe\\ff\\00\\e0\\ff\\00\\00\\00
      (0010,0020) LO [OUTER]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"+ti +te", "+ti +tb", "+tb +ti", "+td -e", "-e +ti"})
  void privateElementsAreTheSameContentWithOrWithoutTheirVr(String steps) {
    byte[] file = Dcmtk.convert(PRIVATE.getBytes(US_ASCII), "dump2dcm", "+te");
    String digest = DicomObject.parse(file).contentDigest();
    for (String step : steps.split(" ", -1)) {
      file = Dcmtk.convert(file, "dcmconv", step);
      DicomObject object = DicomObject.parse(file);
      assertThat(object.contentDigest()).isEqualTo(digest);
      assertThat(AttributePath.parse("00091003.PatientID").valuesIn(object.dataSet()))
          .containsExactly("INNER");
      assertThat(AttributePath.parse("patientid").valuesIn(object.dataSet()))
          .containsExactly("OUTER");
    }
  }

  @Test
  void oneOtherSampleOrPatientIsOtherContent() {
    byte[] file = Waveforms.file(Waveforms.small());
    String digest = DicomObject.parse(file).contentDigest();
    assertThat(DicomObject.of(Waveforms.small().put(Tag.PATIENT_ID, "TEST-2")).contentDigest())
        .isNotEqualTo(digest);
    // The last sample lies before the item's and the sequence's delimiters.
    file[file.length - 18]++;
    assertThat(DicomObject.parse(file).contentDigest()).isNotEqualTo(digest);
  }

  /** The expected value is what sha256sum gives for 00080060 00000003 454347. */
  @Test
  void digestsInExistingJournalsStillMatch() {
    assertThat(parse(START).contentDigest())
        .isEqualTo("38b74436d1f797607aec2e25d525bf74cb850bba87b4f0fd90bed34e0d6e2aa5");
  }

  @Test
  void standardElementsSentAsUnAreUnderstood() {
    DataSet read =
        parse(
                START
                    + "10002000 554e0000 02000000 4131"
                    + "00540001 554e0000 ffffffff feff00e0 0a000000 3a000500 02000000 0c00 feffdde0 00000000")
            .dataSet();
    assertThat(read.string(Tag.PATIENT_ID)).isEqualTo("A1");
    assertThat(AttributePath.parse("WaveformSequence.NumberOfWaveformChannels").valuesIn(read))
        .containsExactly("12");
  }

  @Test
  void aMislabelledSyntaxAndTrailingZerosAreTolerated() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(Group.fileHeader(Uid.GENERAL_ECG, "2.25.3", TransferSyntax.EXPLICIT_LITTLE_ENDIAN));
    DicomObject.of(Waveforms.small()).writeDataSet(file, TransferSyntax.IMPLICIT_LITTLE_ENDIAN);
    file.write(new byte[101]);
    assertThat(DicomObject.parse(file.toByteArray()).contentDigest())
        .isEqualTo(DicomObject.of(Waveforms.small()).contentDigest());
  }

  @ParameterizedTest
  @CsvSource({
    "00541010 4f570000 f0ffff7f 0102, declares 2147483632 bytes",
    "00541010 4f570000 feffffff 0102, declares 4294967294 bytes",
    "10002000 4c4f 0200 4131 10002000 4c4f 0200 4132, occurs twice",
    "10002000 3f3f 0200 4131, no valid VR",
    "00540001 53510000 ffffffff feff00e0 ffffffff, Cut short",
    "00540001 53510000 08000000 10002000 00000000, lacks an item",
    "feff0de0 00000000, out of place"
  })
  void damageIsNamed(String rest, String reason) {
    assertThatThrownBy(() -> parse(START + rest))
        .isInstanceOf(DicomException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void nestingIsLimited() {
    assertThatThrownBy(
            () -> parse(START + "400030a7 53510000 ffffffff feff00e0 ffffffff".repeat(10_000)))
        .isInstanceOf(DicomException.class)
        .hasMessageContaining("more than 32 deep");
  }

  @Test
  void aDeflatedDataSetCannotExpandWithoutBound() throws IOException {
    ByteArrayOutputStream megabyte = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    DeflaterOutputStream out = new DeflaterOutputStream(megabyte, deflater, true);
    out.write(new byte[1 << 20]);
    out.flush();
    deflater.end();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(Group.fileHeader(Uid.GENERAL_ECG, "2.25.3", TransferSyntax.DEFLATED));
    for (int i = 0; i < 4000; i++) {
      megabyte.writeTo(file);
    }
    assertThatThrownBy(() -> DicomObject.parse(file.toByteArray()))
        .isInstanceOf(DicomException.class)
        .hasMessageContaining("limit of 320 MB");
  }

  @Test
  void aDaysAnnotationsCanBeReadAndListed() {
    DataSet beat =
        new DataSet()
            .put(Tag.VALUE_TYPE, "TEXT")
            .put(Tag.CONCEPT_NAME_CODE_SEQUENCE, new Code("1", "99TEST", "Beat").toItem());
    DataSet read =
        DicomObject.parse(
                Waveforms.file(
                    Waveforms.small()
                        .put(Tag.CONTENT_SEQUENCE, Collections.nCopies(120_000, beat))))
            .dataSet();
    assertThat(read.items(Tag.CONTENT_SEQUENCE).size()).isEqualTo(120_000);
    assertThat(Dump.lines(read))
        .hasSizeLessThan(5100)
        .contains(new Dump.Line(0, "(0010,0020)", "PatientID", "LO", "TEST-1"))
        .endsWith(new Dump.Line(0, "", "", "", "The rest is not shown."));
  }

  @Test
  void otherFormatsAreNotTakenForDicom() {
    for (String text :
        Arrays.asList(
            "",
            "MSH|^~\\&|A|B|C|D",
            "{\"resourceType\": 1}",
            "<?xml version=\"1.0\"?>",
            "DICM 12 500 5000")) {
      assertThat(DicomObject.recognises(text.getBytes(US_ASCII))).as(text).isFalse();
    }
  }

  @Test
  void anUnknownKeywordIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AttributePath.parse("StationsName"))
        .withMessageContaining("'StationsName'");
  }

  private static DicomObject parse(String hex) {
    return DicomObject.parse(HexFormat.of().parseHex(hex.replace(" ", "")));
  }
}
