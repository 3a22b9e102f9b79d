package org.ecggateway.format.hl7;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecggateway.testing.Hl7Text.HEAD;
import static org.ecggateway.testing.Hl7Text.channels;
import static org.ecggateway.testing.Hl7Text.obx;
import static org.ecggateway.testing.Reading.assertRejected;
import static org.ecggateway.testing.Reading.assertSkipped;
import static org.ecggateway.testing.Reading.lead;
import static org.ecggateway.testing.Reading.one;

import org.ecggateway.ecg.Lead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelWaveformsTest {
  private static final String TWO = "1^I^2.5&uV^1.1&100&0^500^-2048&2047~2^II^0.005&mV^^500";

  @ParameterizedTest
  @CsvSource({"MA, 140^1~100^2~^3", "NA, 140^100^~1^2^3"})
  void theBaselineIsSubtractedInCountsInEitherLayout(String type, String values) {
    String message = HEAD + channels(TWO, type, values);

    assertThat(lead(message, Lead.I)).containsExactly(110, 0, Float.NaN);
    assertThat(lead(message, Lead.II)).containsExactly(5, 10, 15);
  }

  @Test
  void laterChannelsInheritFromTheFirstAndOthersAreLeftOut() {
    String message = HEAD + channels("1&V1^^2&uV^2&1^250~2&RESP~3&V2~4&V3^^3", "MA", "2^9^3^4");

    assertThat(one(message).waveform().rateHz()).isEqualTo(250);
    assertThat(one(message).waveform().leads()).containsOnlyKeys(Lead.V1, Lead.V2, Lead.V3);
    assertThat(lead(message, Lead.V2)).containsExactly(8);
    assertThat(lead(message, Lead.V3)).containsExactly(12);
  }

  @Test
  void eachChannelMayHaveAGroupOfItsOwn() {
    String message =
        HEAD
            + channels("1^I^1&uV^^500", "NA", "1^2")
            + channels("2^II^2&uV^^500", "NA", "3^4").replace("LOCAL|1|", "LOCAL|2|");

    assertThat(lead(message, Lead.III)).containsExactly(5, 6);
  }

  @Test
  void dataGoesOnInFurtherResultsFromItsOwnTime() {
    String message =
        HEAD
            + obx("TS", "5&TIM^^99LOCAL", "1", "20240305101530.5", "")
            + channels(TWO, "MA", "0^1~0^2")
            + obx("MA", "5&WAV^^99LOCAL", "1", "0^3", "");

    assertThat(lead(message, Lead.II)).containsExactly(5, 10, 15);
    assertThat(one(message).recordedAt().local()).isEqualTo("2024-03-05T10:15:30.5");
  }

  @Test
  void dataThatDoesNotFitItsDefinitionIsRejected() {
    assertRejected(HEAD + obx("NA", "5&WAV^^99LOCAL", "1", "1^2", ""), "CHN", "is missing");
    assertRejected(HEAD + channels(TWO, "MA", "1^2^3~4^5^6"), "more values than its 2 channels");
    assertRejected(HEAD + channels(TWO, "MA", "1~2~3"), "do not fill rows");
    assertRejected(HEAD + channels(TWO, "NA", "1^2~3^4~5^6"), "do not fit its 2 defined channels");
    assertRejected(HEAD + channels(TWO, "", "1^2~3^4"), "NA or MA");
    assertRejected(HEAD + channels("1^II^5^^500", "NA", "1^2"), "unit", "is missing");
    assertRejected(HEAD + channels("1^II^5&uV", "NA", "1^2"), "sampling rate", "is missing");
  }

  @Test
  void aLeadInDoubtIsRefused() {
    assertRejected(HEAD + channels("1&I^II^5&uV^^500", "NA", "1^2"), "different leads");
    assertSkipped(HEAD + channels("2^II^5&uV^^500~1^I", "MA", "1^2"), "order of their numbers");
    assertSkipped(HEAD + channels("1^V1&V2^5&uV^^500", "NA", "1^2"), "no ECG samples");
    assertSkipped(
        HEAD + channels("1^I^5&uV^^500~2^V1^5&uV^1&0&2.5", "MA", "1^2"), "not simultaneous");
  }
}
