package org.ecggateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.testing.Outside;
import org.ecggateway.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from devices and other software give what their folder's README says. */
class SampleFilesTest {
  private static final Analyzer ANALYZER =
      new Analyzer(new ModelStore(Path.of("models"), Engine.AUTO));

  @ParameterizedTest
  @CsvSource({
    "mortara_eli250_12lead.dcm, 112.5, 106.25, 100",
    "ge_cardiosoft_general_ecg.dcm, -20, -20, -20",
    "ecgtoolkit_example.dcm, -17.5, -17.5, -17.5",
    "ecgtoolkit_example_cabolabs.dcm, -17.5, -17.5, -17.5",
    "hl7_example_aecg.xml, -17.5, -17.5, -17.5",
    "ge_muse_example1.xml, -107.36, -107.36, -107.36"
  })
  void aRestingEcgIsAnalysed(String name, float first, float second, float third) {
    Ecg ecg = read(name);

    assertThat(ecg.waveform().hasTwelveLeads()).isTrue();
    assertThat(ecg.waveform().lead(Lead.II).range(0, 3)).containsExactly(first, second, third);
    assertThat(ecg.warnings()).isEmpty();
    assertThat(ANALYZER.analyze(ecg, List.of()).scores()).isNotEmpty();
  }

  @Test
  void oneRecordingAsAecgAndAsDicomGivesTheSameVoltagesAndFindings() {
    Ecg xml = read("hl7_example_aecg.xml");
    Ecg dicom = read("ecgtoolkit_example.dcm");

    Reading.assertSameVoltages(xml.waveform(), dicom.waveform(), 0);
    assertThat(xml.patient().id()).isEqualTo(dicom.patient().id());
    assertThat(ANALYZER.analyze(xml, List.of()).scores())
        .isEqualTo(ANALYZER.analyze(dicom, List.of()).scores());
  }

  @Test
  void theMuseFileNamesNobody() {
    assertThat(read("ge_muse_example1.xml").patient()).isEqualTo(Patient.UNKNOWN);
  }

  @Test
  void theChallengesMatFileIsAnalysedWithItsAgeAndSex() {
    Ecg ecg = read("cpsc_struct_A1980.mat");

    assertThat(ecg.waveform().rateHz()).isEqualTo(500);
    assertThat(ecg.waveform().lead(Lead.II).range(0, 2))
        .containsExactly(new float[] {365.062f, 602.703f}, within(0.01f));
    assertThat(ecg.age()).isEqualTo(52);
    assertThat(ecg.patient().sex()).isEqualTo(Sex.MALE);
    assertThat(ANALYZER.analyze(ecg, List.of()).scores()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "mindray_12lead_1s.hl7, 12, 500, II, -58.608",
    "t5_wcm_2lead.hl7, 6, 150, II, 1049.80469",
    "tw_connectathon_12lead.json, 12, 500, II, 120",
    "pocd_ecg_sample_array.xml, 6, 125, II, 0",
    "cabolabs_1lead.dcm, 1, 200, I, 48.3398",
    "fda_minimum.xml, 1, 500, II, -5"
  })
  void aShortRecordingDecodesAndIsSkipped(
      String name, int leads, double rate, Lead lead, float first) {
    Ecg ecg = read(name);

    assertThat(ecg.waveform().leads()).hasSize(leads);
    assertThat(ecg.waveform().rateHz()).isEqualTo(rate);
    assertThat(ecg.waveform().lead(lead).get(0)).isCloseTo(first, within(0.001f));
    assertThatThrownBy(() -> ANALYZER.analyze(ecg, List.of()))
        .isInstanceOf(UnusableException.class)
        .hasMessageContaining("too short");
  }

  @Test
  void samplesWithoutAUnitAreReadAsMillivoltsWithAWarning() {
    assertThat(read("tw_connectathon_12lead.json").warnings())
        .singleElement()
        .asString()
        .contains("read as mV");
  }

  @ParameterizedTest
  @CsvSource({
    "mindray_vitals_only.hl7, no ECG samples",
    "r4_spec_ekg.json, scale",
    "de_basisprofil_ekg.json, scale",
    "apple_watch_paws_mock.json, must be in milliseconds",
    "phd_rtsa_ecg.json, length",
    "ge_encapsulated_pdf.dcm, no ECG samples",
    "dicom_voice_audio_not_ecg.dcm, no ECG samples"
  })
  void whatCannotBeTrustedGivesNoReportAndSaysWhy(String name, String reason) {
    byte[] bytes = Formats.bytesOf(Outside.sample(name));
    assertThatThrownBy(() -> ANALYZER.analyze(Reading.one(bytes), List.of()))
        .isInstanceOf(UnusableException.class)
        .hasMessageContaining(reason);
  }

  private static Ecg read(String name) {
    return Reading.one(Formats.bytesOf(Outside.sample(name)));
  }
}
