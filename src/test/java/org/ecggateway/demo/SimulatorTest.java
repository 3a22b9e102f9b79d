package org.ecggateway.demo;

import org.ecggateway.neural.engine.Engine;

class SimulatorTest {
  private static final Analyzer ANALYZER = new Analyzer(new ModelStore(Path.of("models"), Engine.AUTO));

  @ParameterizedTest
  @EnumSource
  void theModelThatWasTrainedOnRealEcgsReadsEachPatternAsWhatItIs(SimulatedEcg simulated) {
    Ecg ecg = simulated.recordedAt(OffsetDateTime.parse("2024-03-05T10:15:00Z"));
    Interpretation read = ANALYZER.analyze(ecg, List.of());

    assertThat(read.stated()).extracting(Score::finding).containsExactly(Finding.valueOf(simulated.name()));
    assertThat(read.quality().notes()).isEmpty();
    assertThat(read.measurements().stElevation()).isEmpty();
  }
}
