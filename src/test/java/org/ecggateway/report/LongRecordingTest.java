package org.ecggateway.report;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.report.fhir.FhirReport;
import org.ecggateway.report.print.PdfReport;
import org.ecggateway.testing.FhirValidation;
import org.ecggateway.testing.Holters;
import org.ecggateway.testing.Outside;
import org.ecggateway.testing.Run;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long recording's summary, as each format's own tools read it. */
class LongRecordingTest {
  private static final Ecg ECG = Reports.ECG.withWaveform(Holters.eventful());
  private static final Report REPORT =
      Reports.of(
          ECG,
          new Analyzer(new ModelStore(Path.of("models"), Engine.AUTO)).analyze(ECG, List.of()));

  @Test
  void theWordsGiveTheLeadTheBurdenAndThePauseWithItsTime() {
    assertThat(REPORT.conclusion().text())
        .startsWith("CRITICAL: Pause of 1")
        .contains("Rhythm in lead CM5", "Analysed 10 min of 10 min", "in 1 episode of 30 s or more")
        .containsPattern("AF burden (19|20|21)\\.\\d %")
        .containsPattern("Longest pause: 1[23]\\.\\d s at 0:06:(39|40)");
  }

  @Test
  void fhirHasValidObservationsOfTheFiguresTheTrendTheHoursAndEachEpisode() {
    String json = new String(FhirReport.transaction(REPORT), StandardCharsets.UTF_8);
    Bundle bundle = FhirContext.forR4Cached().newJsonParser().parseResource(Bundle.class, json);

    assertThat(FhirValidation.errors(json)).isEmpty();
    assertThat(
            observations(bundle, "long-summary")
                .flatMap(one -> one.getComponent().stream())
                .filter(part -> part.getCode().getCodingFirstRep().getCode().equals("af-burden")))
        .singleElement()
        .matches(burden -> Math.abs(burden.getValueQuantity().getValue().doubleValue() - 20) < 2);
    assertThat(observations(bundle, "rate-trend"))
        .singleElement()
        .matches(
            trend ->
                trend.getValueSampledData().getData().split(" ", -1).length == Holters.SECONDS / 5);
    assertThat(observations(bundle, "hourly")).hasSize(1);
    assertThat(
            observations(bundle, "episode")
                .map(one -> one.getValueCodeableConcept().getCodingFirstRep().getCode()))
        .contains("episode-pause", "episode-af");
  }

  @Test
  void thePrintHasTheTrendTheHoursAndAStripOfEachEpisodeWithThePatientOnEveryPage(
      @TempDir Path folder) throws IOException {
    Path pdf = Files.write(folder.resolve("report.pdf"), PdfReport.render(REPORT));

    String text = Run.of(Outside.tool("pdftotext"), "-layout", pdf.toString(), "-").out();

    assertThat(text.strip().split("\f", -1))
        .hasSizeGreaterThan(2)
        .allMatch(page -> page.contains(ECG.patient().id()) && page.contains("UNCONFIRMED"));
    assertThat(text)
        .contains(
            "Heart rate a minute",
            "Highest rate",
            "AF, min",
            "Pause: 1",
            "Atrial fibrillation or flutter: ",
            "Lowest rate: ");
  }

  private static Stream<Observation> observations(Bundle bundle, String code) {
    return bundle.getEntry().stream()
        .map(Bundle.BundleEntryComponent::getResource)
        .filter(Observation.class::isInstance)
        .map(Observation.class::cast)
        .filter(one -> one.getCode().getCodingFirstRep().getCode().equals(code));
  }
}
