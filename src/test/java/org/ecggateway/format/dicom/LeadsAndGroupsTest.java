package org.ecggateway.format.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ecggateway.testing.Waveforms.channel;
import static org.ecggateway.testing.Waveforms.channels;
import static org.ecggateway.testing.Waveforms.file;
import static org.ecggateway.testing.Waveforms.group;
import static org.ecggateway.testing.Waveforms.object;
import static org.ecggateway.testing.Waveforms.unit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Vr;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeadsAndGroupsTest {
  private static final Lead[] TWELVE = Lead.values();

  @ParameterizedTest
  @CsvSource({
    "5.6.3-9-%d, SCPECG, Lead I",
    "2:%d, MDC, Lead I",
    "X%d, 99VENDOR, Lead %s",
    "5.6.3-9-0, SCPECG, %s"
  })
  void leadsAreFoundByCodeThenByLabelInAnyOrder(String code, String scheme, String meaning) {
    List<Lead> order = new ArrayList<>(List.of(TWELVE));
    Collections.shuffle(order, new Random(1));
    List<DataSet> channels =
        order.stream()
            .map(
                lead ->
                    channel(code.formatted(lead.number()), scheme, meaning.formatted(lead.label())))
            .toList();
    Waveform waveform =
        one(group(channels, 1, (channel, i) -> order.get(channel).number())).waveform();
    assertThat(TWELVE)
        .allSatisfy(lead -> assertThat(waveform.lead(lead).get(0)).isEqualTo(lead.number()));
  }

  @Test
  void aCodeThatItsLabelAndItsSamplesBothContradictIsRefused() {
    List<DataSet> channels =
        List.of(channel(Lead.I), channel(Lead.II), channel("5.6.3-9-3", "SCPECG", "Lead III"));

    assertUnusable(
        "coded as lead V1 is labelled III",
        group(channels, 100, (channel, i) -> new int[] {i % 7, i % 11, i % 11 - i % 7}[channel]));
    assertThat(one(group(channels, 100, (channel, i) -> i % (7 + channel))).warnings())
        .singleElement()
        .asString()
        .contains("code was followed");
  }

  @Test
  void eightLeadsGiveTwelve() {
    List<DataSet> eight =
        channels(Lead.I, Lead.II, Lead.V1, Lead.V2, Lead.V3, Lead.V4, Lead.V5, Lead.V6);
    Waveform waveform = one(group(eight, 1, (channel, i) -> channel == 0 ? 100 : 300)).waveform();
    assertThat(waveform.leads().values())
        .map(lead -> lead.get(0))
        .hasSize(12)
        .startsWith(100f, 300f, 200f, -200f, -50f, 250f);
  }

  @Test
  void otherChannelsAreNoStandardLeadsWhateverTheirLabels() {
    List<DataSet> channels =
        List.of(
            channel("5.6.3-9-12", "SCPECG", "Lead V4R").put(Tag.CHANNEL_LABEL, "V4"),
            channel("R", "99VENDOR", "Respiration")
                .put(Tag.CHANNEL_LABEL, "II")
                .put(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE, unit("Ohm")),
            channel(Lead.II));
    Ecg ecg = one(group(channels, 1, (channel, i) -> channel));
    assertThat(ecg.waveform().leads()).containsOnlyKeys(Lead.II);
    assertThat(ecg.waveform().lead(Lead.II).get(0)).isEqualTo(2);
    assertThat(ecg.warnings()).singleElement().asString().endsWith("not standard ECG leads: 1");
    assertThat(ecg.waveform().others()).containsOnlyKeys(new OtherLead("V4R", true));
  }

  @Test
  void invertedAvrIsTurnedBack() {
    DataSet inverted = channel("5.6.3-9-65", "SCPECG", "Lead -aVR").put(Tag.CHANNEL_BASELINE, 5);
    assertThat(
            one(group(List.of(inverted), 1, (channel, i) -> 70)).waveform().lead(Lead.AVR).get(0))
        .isEqualTo(-75);
  }

  @Test
  void aLeadMayBeRepeatedButNotContradicted() {
    assertThat(one(group(channels(Lead.II, Lead.II), 5, (channel, i) -> i)).waveform().leads())
        .hasSize(1);
    assertUnusable(
        "both claim to be lead II",
        group(channels(Lead.II, Lead.II), 5, (channel, i) -> channel * i));
  }

  @ParameterizedTest
  @CsvSource({"RHYTHM, MEDIAN BEAT", "'', ''", "'', Representative"})
  void theRhythmIsReadAndNotTheMedianBeat(String rhythmLabel, String medianLabel) {
    DataSet median = flat(600, 1, TWELVE).put(Tag.MULTIPLEX_GROUP_LABEL, medianLabel);
    for (Lead[] leads : List.of(TWELVE, new Lead[] {Lead.II, Lead.V1})) {
      DataSet rhythm = flat(5000, 2, leads).put(Tag.MULTIPLEX_GROUP_LABEL, rhythmLabel);
      assertThat(one(median, rhythm).waveform().lead(Lead.II).get(0)).isEqualTo(2);
      assertThat(one(rhythm, median).waveform().lead(Lead.II).get(0)).isEqualTo(2);
    }
  }

  @Test
  void aMedianBeatAloneIsNoRecording() {
    assertUnusable("median beat", flat(600, 1, TWELVE).put(Tag.MULTIPLEX_GROUP_LABEL, "MEDIAN"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2500, 0})
  void ofAFourByThreeLayoutOnlyTheRhythmStripIsRead(int stepMs) {
    List<DataSet> groups = new ArrayList<>(columns(1250, stepMs));
    assertUnusable("not simultaneous", groups.toArray(DataSet[]::new));
    groups.add(flat(5000, 9, Lead.II).put(Tag.MULTIPLEX_GROUP_TIME_OFFSET, 0));
    Ecg ecg = one(groups.toArray(DataSet[]::new));
    assertThat(ecg.waveform().leads()).containsOnlyKeys(Lead.II);
    assertThat(ecg.waveform().seconds()).isEqualTo(10);
    assertThat(ecg.warnings()).singleElement().asString().contains("not all simultaneous");
  }

  @Test
  void longSetsOfLeadsAreJoinedOnlyIfTheyStartTogether() {
    assertThat(one(columns(5000, 0).toArray(DataSet[]::new)).waveform().hasTwelveLeads()).isTrue();
    Ecg consecutive = one(columns(5000, 10_000).toArray(DataSet[]::new));
    assertThat(consecutive.waveform().has(Lead.V1)).isFalse();
    assertThat(consecutive.warnings()).singleElement().asString().contains("not all simultaneous");
    DataSet[] unplaced =
        columns(5000, 0).stream()
            .map(group -> group.remove(Tag.MULTIPLEX_GROUP_TIME_OFFSET))
            .toArray(DataSet[]::new);
    assertThat(one(unplaced).waveform().has(Lead.V1)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(shorts = {0, Short.MIN_VALUE})
  void aFourByThreeLayoutInOneGroupIsNotSimultaneousEither(short blank) {
    ByteBuffer padding = ByteBuffer.wrap(new byte[] {0, -128});
    DataSet columns =
        group(channels(TWELVE), 5000, (channel, i) -> i / 1250 == channel / 3 ? i % 7 : blank);
    assertUnusable("not simultaneous", columns.put(Tag.WAVEFORM_PADDING_VALUE, Vr.OW, padding));
    DataSet withStrip =
        group(
            channels(TWELVE),
            5000,
            (channel, i) -> channel == 1 || i / 1250 == channel / 3 ? i % 7 : blank);
    Waveform strip = one(withStrip.put(Tag.WAVEFORM_PADDING_VALUE, Vr.OW, padding)).waveform();
    assertThat(strip.leads()).containsOnlyKeys(Lead.II);
    assertThat(strip.length()).isEqualTo(5000);
  }

  @Test
  void channelsWithTheirOwnOffsetsAreNotSimultaneous() {
    List<DataSet> channels =
        Arrays.stream(TWELVE)
            .map(
                lead ->
                    channel(lead)
                        .put(
                            Tag.CHANNEL_OFFSET,
                            2.5 * Math.floorDiv(List.of(TWELVE).indexOf(lead), 3)))
            .toList();
    assertUnusable("not simultaneous", group(channels, 1250, (channel, i) -> 1));
  }

  @Test
  void consecutiveRecordingsInOneObjectAreAllRead() {
    DataSet object =
        object(
                flat(5000, 2, TWELVE).put(Tag.MULTIPLEX_GROUP_TIME_OFFSET, 60_000),
                flat(5000, 1, TWELVE).put(Tag.MULTIPLEX_GROUP_TIME_OFFSET, 0))
            .put(Tag.ACQUISITION_DATE_TIME, "20240305101500");
    assertThat(DicomEcgReader.read(file(object)))
        .map(
            ecg ->
                ecg.recordedAt().local().toLocalTime() + " " + ecg.waveform().lead(Lead.I).get(0))
        .containsExactly("10:15 1.0", "10:16 2.0");
  }

  @Test
  void tooManyChannelsAreRejected() {
    assertThatThrownBy(
            () -> one(group(Collections.nCopies(257, channel(Lead.I)), 1, (channel, i) -> 0)))
        .isInstanceOf(MalformedException.class)
        .hasMessageContaining("256 channels");
  }

  private static List<DataSet> columns(int length, int stepMs) {
    return IntStream.range(0, 4)
        .mapToObj(
            column ->
                flat(length, 1, Arrays.copyOfRange(TWELVE, 3 * column, 3 * column + 3))
                    .put(Tag.MULTIPLEX_GROUP_TIME_OFFSET, column * stepMs))
        .toList();
  }

  private static DataSet flat(int length, int value, Lead... leads) {
    return group(channels(leads), length, (channel, i) -> value);
  }

  private static void assertUnusable(String reason, DataSet... groups) {
    assertThatThrownBy(() -> one(groups))
        .isInstanceOf(UnusableException.class)
        .hasMessageContaining(reason);
  }

  private static Ecg one(DataSet... groups) {
    List<Ecg> recordings = DicomEcgReader.read(file(object(groups)));
    assertThat(recordings).hasSize(1);
    return recordings.get(0);
  }
}
