package org.ecggateway.format.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecggateway.testing.Reading.assertRejected;
import static org.ecggateway.testing.Reading.assertSkipped;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.Formats;
import org.ecggateway.format.field.Hints;
import org.ecggateway.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  private static final Hints RATE = new Hints(List.of(), 360.0, null);

  @Test
  void whatIsWrittenReadsBackWithItsRateGivenOrItsTimes() throws IOException {
    Random random = new Random(1);
    for (List<Lead> names : List.of(List.of(Lead.II), List.of(Lead.V1, Lead.V2, Lead.V3))) {
      Map<Lead, Samples> leads = new EnumMap<>(Lead.class);
      for (Lead lead : names) {
        float[] values = new float[3000];
        for (int i = 0; i < values.length; i++) {
          values[i] =
              random.nextInt(3) == 0 || i == 2999 ? Float.NaN : random.nextInt(4000) / 8f - 250;
        }
        leads.put(lead, Samples.of(values));
      }
      Waveform waveform = new Waveform(leads, 360);
      for (boolean times : List.of(false, true)) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvWriter.write(Ecg.of(waveform, Patient.UNKNOWN), times, out);
        Reading.assertSameVoltages(
            Formats.read(out.toByteArray(), times ? Hints.NONE : RATE).get(0).waveform(),
            waveform,
            0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "II,V1\n50.5,1\n,2\n",
        "\ufeffII,V1\r\n50.5,1\r\n,2\r\n\r\n",
        "'II','V1'\n'mV','uV'\n0.0505,1\n,2\n",
        "sep=;\nII;V1\n50,5;1\n;2\n",
        "Export\r\rII\tV1\r50.5\t1\r\t2\r",
        "\"II\",\"V1\"\n\"50,5\",\"1\"\n\"\",\"2\"\n",
        "note,II [mV],V1_uV\n\"a, b\",5.05e-2,1\n,NaN,2\n"
      })
  void aSpreadsheetMaySaveItInAnyWay(String table) {
    for (Charset charset : List.of(UTF_8, UTF_16)) {
      Waveform read = Formats.read(table.getBytes(charset), RATE).get(0).waveform();

      assertThat(read.lead(Lead.II).toArray()).containsExactly(50.5f, Float.NaN);
      assertThat(read.lead(Lead.V1).toArray()).containsExactly(1, 2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time (s),II (mV)\ns,-\n",
        "time,II\ns,mV\n",
        "time (sec),II (mV)\ns,mV\n",
        "time,II (mV)\nsec,-\n",
        "time (s),II (mV)\ns,mV\n",
        "time （s）,II （mV）\n"
      })
  void unitsMayStandInTheHeaderOrBelowIt(String header) {
    Waveform read = Reading.one(header + "0,0.5\n0.002,0.25\n").waveform();

    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.lead(Lead.II).toArray()).containsExactly(500, 250);
  }

  @Test
  void twoUnitsOfOneColumnMustAgree() {
    assertSkipped("time (s),II (mV)\ns,uV\n0,0.5\n0.002,0.25\n", "The scale of lead II is unknown");
    assertSkipped("time (s),II (mV)\nms,mV\n0,0.5\n2,0.25\n", "s or ms");
  }

  @Test
  void aHeaderAloneIsNamedAsSuch() {
    assertRejected("time (s),II (mV)\r\n\r\n", "no rows of numbers");
  }

  @Test
  void emptyRowsBelowTheTimesAreNoSamples() {
    String table = "time (ms),II (uV)\r\n0,1\r\n2,2\r\n4,\r\n";
    Waveform read = Formats.read((table + ",\r\n,\r\n").getBytes(UTF_8)).get(0).waveform();

    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.lead(Lead.II).toArray()).containsExactly(1, 2, Float.NaN);
    assertSkipped(table + ",4\r\n", "no time in row 4");
  }

  @Test
  void bareNumbersAreAnEcgOnceAUserSaysSo() {
    byte[] table = "0,0.5\n1,0.25\n".getBytes(UTF_8);

    assertThat(
            Formats.read(table, new Hints(List.of("-", "II"), 500.0, "mV"))
                .get(0)
                .waveform()
                .lead(Lead.II)
                .toArray())
        .containsExactly(500, 250);
    assertThatThrownBy(() -> Formats.read(table, new Hints(List.of("II"), 500.0, null)))
        .hasMessageContaining("--unit");
    assertThatThrownBy(() -> Formats.read(table)).hasMessageContaining("none of the formats");
  }

  @Test
  void noRateOrUnitIsGuessed() {
    assertSkipped("II\n100\n200\n", "--rate");
    assertSkipped("time,II\n0,100\n0.002,200\n", "--unit");
    assertSkipped("time,II (uV)\n0,100\n1,200\n", "sampling rate");
    assertSkipped("time (s),II (uV)\n0,1\n0.002,1\n0.004,1\n0.006,1\n0.010,1\n0.012,1\n", "row 5");
    assertThatThrownBy(() -> Formats.read("II\n0.1\n1.2\n".getBytes(UTF_8), RATE))
        .hasMessageContaining("too small for µV");
  }

  @Test
  void aRowThatWouldShiftItsLeadsIsRejected() {
    assertRejected("I,II\n1,2\n3\n5,6\n", "Row 2", "fewer values");
    assertRejected("I,II\n1,2\n3,4,5\n", "Row 2", "more values");
    assertRejected("I,II\n1,2\n3,x\n", "Column 2 in row 2");
    assertRejected("I;II\n1,000;2\n", "commas");
  }

  @ParameterizedTest
  @CsvSource({
    "time (min), 0.0001, 166.67",
    "time_minutes, 0.0001, 166.67",
    "Time [h], 0.000001, 277.78",
    "timestamp [ms], 4, 250",
    "t/µs, 2000, 500",
    "time in msec, 2, 500",
    "sensor timestamp [ns], 8000000, 125",
    "seconds, 0.002, 500"
  })
  void timeIsReadInItsUnit(String header, BigDecimal step, double rateHz) {
    BigDecimal first = new BigDecimal(header.contains("[ns]") ? "762948900000000000" : "0");
    String rows =
        Reading.values(
            50, "", i -> first.add(step.multiply(BigDecimal.valueOf(i))).toPlainString() + ";20\n");

    assertThat(Reading.one(header + ";ecg [uV]\n" + rows).waveform().rateHz())
        .isCloseTo(rateHz, within(0.01));
  }

  @Test
  void timesThatLeaveTheRateInDoubtAreSkipped() {
    String clocks =
        "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n2024-03-05T10:15:00.000;0;0;1\n2024-03-05T10:15:00.008;8000000;%d;2\n";

    assertThat(Reading.one(clocks.formatted(8)).waveform().rateHz()).isEqualTo(125);
    assertSkipped(clocks.formatted(4), "125 Hz", "250 Hz");
    assertSkipped("time (ticks),II (uV)\n0,1\n0.002,2\n", "'ticks'");
    assertSkipped("time,II (uV)\n0,1\n0.0001,2\n", "no unit", "10000 Hz");
  }
}
