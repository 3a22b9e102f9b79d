package org.ecggateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecggateway.testing.Reading.one;
import static org.ecggateway.testing.Waveforms.channel;
import static org.ecggateway.testing.Waveforms.group;
import static org.ecggateway.testing.Waveforms.object;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.csv.CsvWriter;
import org.ecggateway.format.dicom.DicomEcgWriter;
import org.ecggateway.format.fhir.FhirWriter;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.hl7.Hl7Writer;
import org.ecggateway.testing.FhirText;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ECG leads that are none of the twelve, and channels that are no ECG. */
class OtherLeadsTest {
  @TempDir Path folder;

  @Test
  void dicomsAmbulatoryLeadsAreReadByTheirCodes() {
    List<DataSet> channels =
        List.of(
            channel("2:126", "MDC", "Modified limb lead"),
            channel("2:92", "MDC", ""),
            channel("2:20", "MDC", ""));

    Waveform read =
        one(Waveforms.file(object(group(channels, 4, (channel, i) -> channel)))).waveform();

    assertThat(read.leads()).isEmpty();
    assertThat(read.others().keySet())
        .extracting(OtherLead::label)
        .containsExactly("ML", "MCL1", "CM5");
    assertThat(read.others().values())
        .extracting(samples -> samples.get(0))
        .containsExactly(0f, 1f, 2f);
  }

  @Test
  void aNamelessDicomChannelIsAnEcgOnlyInAnEcgObject() {
    DataSet object =
        object(group(List.of(channel("1", "99VENDOR", "Channel 1")), 4, (channel, i) -> i));

    assertThatThrownBy(() -> one(Waveforms.file(object.put(Tag.MODALITY, "EEG"))))
        .isInstanceOf(UnusableException.class);
    assertThat(one(Waveforms.file(object.put(Tag.MODALITY, "ECG"))).waveform().others().keySet())
        .singleElement()
        .matches(lead -> !lead.known());
  }

  @Test
  void aFurtherLeadWithoutAScaleDoesNotSpoilLeadTwo() {
    DataSet unscaled = channel("2:20", "MDC", "").remove(Tag.CHANNEL_SENSITIVITY);
    Ecg dicom =
        one(
            Waveforms.file(
                object(group(List.of(unscaled, channel(Lead.II)), 4, (channel, i) -> i))));
    Ecg csv = one("time (s),II (mV),CM5 (mmHg)\n0,1,2\n0.002,1,2\n0.004,1,2\n");

    for (Ecg ecg : List.of(dicom, csv)) {
      assertThat(ecg.waveform().all()).containsOnlyKeys(Lead.II);
      assertThat(ecg.warnings()).singleElement().asString().contains("left out");
    }
    assertThatThrownBy(() -> one("time (s),CM5 (mmHg)\n0,1\n0.002,1\n"))
        .hasMessageContaining("lead CM5");
  }

  @Test
  void anObservationThatNamesNoLeadIsAnUnknownOne() {
    Waveform read =
        one(FhirText.observation(FhirText.ECG, FhirText.sampled(2, "1 2 3 4"))).waveform();

    assertThat(read.others())
        .containsOnlyKeys(new OtherLead("ECG 1", false), new OtherLead("ECG 2", false));
  }

  @ParameterizedTest
  @CsvSource({
    "ECG1,ECG1,false",
    "EKG,ECG,false",
    "MCL1,MCL1,true",
    "V,V,true",
    "ECG CM5,CM5,true",
    "Lead X,X,true"
  })
  void aLabelNamesAnEcgLead(String label, String name, boolean known) throws IOException {
    assertThat(wfdb(Hints.NONE, label, "PLETH").others())
        .containsOnlyKeys(new OtherLead(name, known));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PLETH",
        "ABP",
        "RESP",
        "EEG Fpz-Cz",
        "EMG",
        "X",
        "A1",
        "ECG HR",
        "ECG Resp",
        "ECG quality",
        "Fetal ECG",
        "CH1"
      })
  void aChannelThatIsNoEcgStaysOut(String label) throws IOException {
    assertThat(wfdb(Hints.NONE, label, "II").all()).containsOnlyKeys(Lead.II);
  }

  @Test
  void aUserNamesAnyLeadOrLeavesItOut() throws IOException {
    assertThat(
            wfdb(new Hints(List.of("-", "CM5"), null, null), "ECG1", "ECG2", "ECG3")
                .others()
                .keySet())
        .extracting(OtherLead::label)
        .containsExactly("CM5", "ECG3");
    assertThat(wfdb(new Hints(List.of("chest=ECG"), null, null), "chest").others()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dicom", "fhir", "hl7", "csv"})
  void everyWriterKeepsThem(String format) throws IOException {
    Map<LeadName, Samples> leads = new LinkedHashMap<>();
    for (LeadName lead :
        List.of(
            Lead.V1,
            new OtherLead("X", true),
            new OtherLead("MV5", true),
            new OtherLead("ECG1", false),
            new OtherLead("ECG2", false))) {
      int gain = 10 * (leads.size() + 1);
      leads.put(lead, Samples.computed(1500, i -> gain * (i % 17)));
    }
    Ecg ecg = Ecg.of(Waveform.of(leads, 250), Patient.UNKNOWN);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    switch (format) {
      case "dicom" -> DicomEcgWriter.write(ecg, out);
      case "fhir" -> FhirWriter.write(ecg, ZoneOffset.UTC, out);
      case "hl7" -> Hl7Writer.write(ecg, "CART", "WARD", out);
      default -> CsvWriter.write(ecg, true, out);
    }

    Map<LeadName, Samples> read = one(out.toByteArray()).waveform().all();

    assertThat(read.keySet()).containsExactlyElementsOf(leads.keySet());
    leads.forEach(
        (lead, samples) ->
            assertThat(read.get(lead).toArray()).containsExactly(samples.toArray(), within(0.01f)));
  }

  private Waveform wfdb(Hints hints, String... labels) throws IOException {
    List<String> lines = new ArrayList<>(List.of("r " + labels.length + " 250 10"));
    for (String label : labels) {
      lines.add("r.dat 16 200/mV 16 0 0 0 0 " + label);
    }
    Files.write(folder.resolve("r.dat"), new byte[20 * labels.length]);
    return Formats.read(Files.write(folder.resolve("r.hea"), lines), hints).get(0).waveform();
  }
}
