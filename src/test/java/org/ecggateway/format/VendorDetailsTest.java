package org.ecggateway.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecggateway.testing.Reading.assertRejected;
import static org.ecggateway.testing.Reading.assertSkipped;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.Hints;
import org.ecggateway.testing.FhirText;
import org.ecggateway.testing.Reading;
import org.ecggateway.testing.VendorFiles;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variants of each vendor's format, and what is refused by name. */
class VendorDetailsTest {
  private static final Map<Lead, int[]> TWO = Map.of(Lead.II, new int[] {1, 2, 3, 4, 5, 6});
  private static final String PHILIPS = VendorFiles.philips(TWO);
  private static final String EDF = VendorFiles.edf(TWO, 2, record -> record / 250.0);

  @Test
  void philipsSamplesMayBeUnpackedWithOrWithoutTheirLimbLeadsRestored() {
    String plain =
        PHILIPS.replaceFirst(
            "(?s)dataencoding=.*</parsedwaveforms>",
            "dataencoding='Plain' leadlabels='I II III aVR aVL aVF' durationperchannel='4' samplespersecond='500' resolution='5'>%s</parsedwaveforms>");
    for (String limbs : List.of("20 -30 -20 -5 -5 25 25 -20", "0 0 0 0 0 0 0 0")) {
      Waveform read = Reading.one(plain.formatted("10 20 30 -10 " + limbs)).waveform();
      assertThat(read.leads().values())
          .extracting(lead -> lead.get(0) / 5)
          .containsExactly(10f, 30f, 20f, -20f, -5f, 25f);
    }
  }

  @Test
  void aPhilipsPatientMayHaveAnAgeAndARecordNumberOfTheirOwn() {
    Patient patient =
        Reading.one(
                PHILIPS
                    .replace("<dateofbirth>1954-01-02</dateofbirth>", "<months>30</months>")
                    .replace("<name>", "<MRN>7</MRN><name>"))
            .patient();

    assertThat(patient.statedAge()).isEqualTo(2);
    assertThat(patient.id()).isEqualTo("7");
  }

  @ParameterizedTest
  @CsvSource({
    ">1.04<, >1.02<, version '1.02'",
    "XLI, Huffman, compression 'Huffman'",
    "Base64, Hex, encoding 'Hex'",
    "status=\"New, status=\"Deleted, deleted",
    "hipass=, donotanalyze=\"True\" hipass=, not to be analysed",
    "channel=\"12, channel=\"14, shorter than the file states",
    "channel=\"12, channel=\"9999999, limit",
    "numberofleads=\"1, numberofleads=\"2, do not fit",
    "leadlabels=\"II\", '', names no leads"
  })
  void whatPhilipsFilesCannotBeReadIsNamed(String part, String instead, String reason) {
    assertThatThrownBy(() -> Reading.one(PHILIPS.replace(part, instead)))
        .hasMessageContaining(reason);
  }

  @Test
  void aListOfCountsMustBeAsLongAsItsFileStates() {
    assertRejected(VendorFiles.cardioSoft(TWO).replace("1,2,", "1,"), "5 samples of lead II");
    assertRejected(VendorFiles.schiller(TWO).replace("1,2,", "12,"), "5 samples of lead II");
    assertSkipped(
        VendorFiles.schiller(TWO).replace("COMMASEPARATE", "BASE64"), "'BASE64' is not supported");
    assertSkipped(
        VendorFiles.cardioSoft(TWO).replace("StripData", "FullDisclosure"), "FullDisclosure");
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, 5, reference beat",
    "6, 5, 1, bimodal",
    "2, 0, 1, Huffman tables",
    "6, 4, 3, higher order",
    "3, 6, 99, fewer samples"
  })
  void whatScpRecordsCannotBeReadIsNamed(int section, int at, byte value, String reason) {
    Map<Integer, byte[]> sections = VendorFiles.scpSections(TWO);
    sections.get(section)[at] = value;

    assertThatThrownBy(() -> Formats.read(VendorFiles.scp(sections))).hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"0, 15", "1, 30", "2, 30"})
  void scpSamplesMayBePlainOrDifferencesWithoutHuffmanCodes(int order, float third) {
    Map<Integer, byte[]> sections = VendorFiles.scpSections(Map.of(Lead.II, new int[3]));
    sections.remove(2);
    sections.put(6, HexFormat.of().parseHex("8813d0070" + order + "000600" + "010002000300"));

    assertThat(Reading.one(VendorFiles.scp(sections)).waveform().lead(Lead.II).get(2))
        .isEqualTo(third);
  }

  @Test
  void aShortGapInEdfIsMissingAndALongOneBeginsAnotherRecording() {
    double[] onsets = {0, 0.008, 60};
    List<Ecg> all =
        Formats.read(VendorFiles.edf(TWO, 2, record -> onsets[record]).getBytes(ISO_8859_1));

    assertThat(all)
        .extracting(ecg -> ecg.recordedAt().local().toString())
        .containsExactly("2024-03-05T10:15", "2024-03-05T10:16");
    Map<Lead, int[]> second = Map.of(Lead.II, IntStream.rangeClosed(1, 1000).toArray());
    Samples gapped =
        edf(VendorFiles.edf(second, 500, record -> 1.5 * record)).waveform().lead(Lead.II);
    assertThat(gapped.length()).isEqualTo(1250);
    assertThat(gapped.get(600)).isNaN();
    assertThat(gapped.get(750)).isCloseTo(2505, within(0.01f));
  }

  @Test
  void anEdfScaleMayFallAndItsDateMayBeUnknown() {
    Ecg ecg =
        edf(
            EDF.replace("-163.84 ", "163.84  ")
                .replace("163.835 ", "-163.835")
                .replace("05-MAR-2024", "X          "));

    assertThat(ecg.waveform().lead(Lead.II).get(1)).isCloseTo(-10, within(0.01f));
    assertThat(
            edf(EDF.replace("EDF+D", "EDF+C").replace("05-MAR-2024", "X          ")).recordedAt())
        .isNull();
  }

  @Test
  void plainEdfNamesNobodyAndHasTwoDigitsForTheYear() {
    Ecg ecg =
        edf(
            EDF.replace("EDF+D", "     ")
                .replace("Startdate", "Recording")
                .replace("05.03.24", "05.03.99"));

    assertThat(ecg.patient()).isEqualTo(Patient.UNKNOWN);
    assertThat(ecg.recordedAt().local()).isEqualTo("1999-03-05T10:15");
  }

  @Test
  void aUserNamesTheLeadsRateAndUnitThatAFileDoesNot() {
    Hints hints = new Hints(List.of("-", "V5"), 250.0, "2uV");
    byte[] ishne =
        VendorFiles.ishne(
            VendorFormatsTest.small(),
            header -> header.putInt(158, 0).putInt(206, 0).putShort(272, (short) -9));
    Waveform read = Formats.read(ishne, hints).get(0).waveform();

    assertThat(read.leads()).containsOnlyKeys(Lead.V5);
    assertThat(read.rateHz()).isEqualTo(250);
    assertThat(read.lead(Lead.V5).get(1)).isEqualTo(2 * VendorFormatsTest.small().get(Lead.II)[1]);
    assertThatThrownBy(() -> Formats.read(ishne)).hasMessageContaining("--rate");
  }

  @Test
  void whatAFileStatesOutweighsTheUserAndAnEegIsNamedOnlyByItsLabel() {
    Hints hints = new Hints(List.of("V5"), 250.0, "2uV");
    byte[] eeg = EDF.replace("ECG II", "Fp1   ").getBytes(ISO_8859_1);

    Reading.assertSameVoltages(
        Formats.read(EDF.getBytes(ISO_8859_1), hints).get(0).waveform(), edf(EDF).waveform(), 0);
    assertThatThrownBy(() -> Formats.read(eeg, hints)).hasMessageContainingAll("'Fp1'", "--leads");
    assertThat(Formats.read(eeg, new Hints(List.of("fp1=I"), null, null)).get(0).waveform().leads())
        .containsOnlyKeys(Lead.I);
  }

  @Test
  void aUserNamesTheLeadAndUnitOfDicomAndFhirToo() {
    DataSet unspecified =
        Waveforms.channel("2:0", "MDC", "Unspecified lead")
            .remove(Tag.CHANNEL_SENSITIVITY)
            .remove(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE);
    DataSet rightChest = Waveforms.channel("2:11", "MDC", "Lead V3R");
    byte[] dicom =
        Waveforms.file(
            Waveforms.object(
                Waveforms.group(
                    List.of(rightChest, unspecified), 3, (channel, i) -> channel * (i + 1))));
    byte[] fhir =
        FhirText.observation(FhirText.ECG, FhirText.sampled(1, "1 2 3"))
            .replace(", \"code\": \"mV\"", "")
            .replace("0.005", "1")
            .getBytes(UTF_8);

    for (byte[] file : List.of(dicom, fhir)) {
      Waveform read = Formats.read(file, new Hints(List.of("II"), null, "5uV")).get(0).waveform();
      assertThat(read.leads()).containsOnlyKeys(Lead.II);
      assertThat(read.lead(Lead.II).toArray()).containsExactly(5, 10, 15);
    }
    assertThatThrownBy(() -> Formats.read(dicom)).isInstanceOf(UnusableException.class);
    assertThat(Formats.read(fhir).get(0).waveform().leads()).isEmpty();
  }

  @Test
  void bdfHasThreeBytesASample() {
    String header =
        EDF.substring(0, 768).replaceFirst("^0 {7}", "\u00ffBIOSEMI").replace("EDF+D", "24BIT");
    String record = "\1\0\0\u00fe\u00ff\u00ff" + "\0".repeat(24);

    assertThat(edf(header + record.repeat(3)).waveform().lead(Lead.II).range(2, 2))
        .containsExactly(new float[] {5, -10}, within(0.01f));
  }

  @Test
  void eachStripOfAnExerciseTestIsARecording() {
    String strips =
        VendorFiles.cardioSoft(TWO)
            .replaceFirst(
                "(?s)(<WaveformData[^<]*</WaveformData>)</StripData>",
                "<Strip>$1</Strip><Strip>$1</Strip></StripData>");

    assertThat(Reading.all(strips))
        .extracting(ecg -> ecg.waveform().length())
        .containsExactly(6, 6);
  }

  @Test
  void anIshneFileLargerThanAMessageIsReadWhereItLies(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("day.ecg"), VendorFiles.ishne(TWO, header -> {}));
    try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.WRITE)) {
      sparse.write(ByteBuffer.wrap(new byte[] {7, 0}), 522 + 2L * (500_000_000 - 1));
    }
    Samples lead = Formats.read(file).get(0).waveform().lead(Lead.II);

    assertThat(lead.length()).isEqualTo(500_000_000);
    assertThat(lead.get(lead.length() - 1)).isEqualTo(35);
  }

  private static Ecg edf(String file) {
    return Reading.one(file.getBytes(ISO_8859_1));
  }
}
