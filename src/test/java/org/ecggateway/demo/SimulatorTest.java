package org.ecggateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Score;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  private static final Analyzer ANALYZER =
      new Analyzer(new ModelStore(Path.of("models"), Engine.AUTO));

  @ParameterizedTest
  @EnumSource
  void theModelThatWasTrainedOnRealEcgsReadsEachPatternAsWhatItIs(SimulatedEcg simulated) {
    Ecg ecg = simulated.recordedAt(OffsetDateTime.parse("2024-03-05T10:15:00Z"));
    Interpretation read = ANALYZER.analyze(ecg, List.of());

    assertThat(read.stated())
        .extracting(Score::finding)
        .containsExactly(Finding.valueOf(simulated.name()));
    assertThat(read.quality().notes()).isEmpty();
    assertThat(read.measurements().stElevation()).isEmpty();
  }
}
