package org.ecggateway.format.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Dump;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class DicomPropertiesTest {
  private static final double[] STEPS = {1, 1.25, 2.44, 4.88, 0.7324219, 1000 / 1023.0, 0.005};

  @Test
  void anyDevicesVoltagesReadBackUnchanged() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int length = 200 + random.nextInt(300);
      Map<Lead, Samples> leads = new EnumMap<>(Lead.class);
      for (Lead lead : List.of(Lead.II, Lead.V1)) {
        double step = STEPS[random.nextInt(STEPS.length)];
        double baseline = random.nextBoolean() ? 0 : random.nextInt(2000) / 8.0;
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
          values[i] =
              random.nextInt(50) == 0
                  ? Float.NaN
                  : (float) (baseline + step * Math.round(100 * random.nextGaussian()));
        }
        leads.put(lead, Samples.of(values));
      }
      assertReadsBack(new Waveform(leads, 100 + 1900 * random.nextDouble()), 0.0021f);
    }
  }

  @Test
  void voltagesOnNoGridLoseLessThanOnePartInSixtyThousand() {
    Random random = new Random(2);
    for (int range : new int[] {1, 10_000, 2_000_000}) {
      float[] values = new float[1000];
      for (int i = 0; i < values.length; i++) {
        values[i] = range * (random.nextFloat() - 0.2f);
      }
      assertReadsBack(
          new Waveform(Map.of(Lead.II, Samples.of(values)), 500),
          Math.max(0.0021f, range / 60_000f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"+te", "+ti -e", "+tb", "+td"})
  void noPartOfAFileIsTakenForARecording(String syntax) {
    byte[] file = encoded(syntax);
    // A deflated stream may end in a byte of padding.
    for (int length = 0; length < file.length - 1; length++) {
      byte[] part = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> DicomEcgReader.read(part), "cut to %d bytes", length)
          .isInstanceOfAny(MalformedException.class, UnusableException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"+te", "+ti -e", "+tb", "+td"})
  void aMutatedFileGivesARecordingOrATypedError(String syntax) {
    byte[] file = encoded(syntax);
    Random random = new Random(3);
    int[] outcomes = new int[2];
    for (int round = 0; round < Integer.getInteger("mutations", 1000); round++) {
      byte[] mutant = file.clone();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = 128 + random.nextInt(mutant.length - 132);
        switch (random.nextInt(4)) {
          case 0 -> mutant[at] = (byte) random.nextInt();
          case 1 -> mutant[at] = (byte) "0189.-e\\ \u001b".charAt(random.nextInt(10));
          case 2 -> Arrays.fill(mutant, at, at + 4, (byte) -random.nextInt(2));
          default -> System.arraycopy(file, random.nextInt(file.length - 4), mutant, at, 4);
        }
      }
      outcomes[isReadable(mutant) ? 1 : 0]++;
    }
    assertThat(outcomes).as("refused and read").doesNotContain(0);
  }

  @Test
  void aLongRecordingIsReadWithoutACopy() {
    byte[] file =
        Waveforms.file(
            Waveforms.object(
                Waveforms.group(
                    Waveforms.channels(Lead.II, Lead.V1), 5_000_000, (channel, i) -> i % 1000)));
    DicomEcgReader.read(file);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(DicomEcgReader.read(file).get(0).waveform().lead(Lead.V1).get(4_999_999))
        .isEqualTo(999);
    assertThat(DicomObject.parse(file).contentDigest()).hasSize(64);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(file.length / 4);
  }

  private static boolean isReadable(byte[] file) {
    try {
      DicomObject object = DicomObject.parse(file);
      object.contentDigest();
      Dump.lines(object.dataSet());
    } catch (DicomException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
    try {
      DicomEcgReader.read(file)
          .forEach(ecg -> ecg.waveform().leads().values().forEach(Samples::toArray));
      return true;
    } catch (MalformedException | UnusableException e) {
      return false;
    }
  }

  private static byte[] encoded(String syntax) {
    byte[] file =
        Waveforms.file(
            Waveforms.small()
                .put(Tag.SPECIFIC_CHARACTER_SET, "\\ISO 2022 IR 87")
                .put(Tag.PATIENT_NAME, "Test^\u001b$B;3ED\u001b(B")
                .put(Tag.PATIENT_AGE, "042Y")
                .put(Tag.ACQUISITION_DATE_TIME, "20240305101500.5+0100"));
    return Dcmtk.convert(file, "dcmconv", syntax.split(" ", -1));
  }

  private static void assertReadsBack(Waveform written, float tolerance) {
    Waveform read =
        DicomEcgReader.read(DicomEcgWriter.write(Ecg.of(written, Patient.UNKNOWN)))
            .get(0)
            .waveform();
    assertThat(read.rateHz()).isCloseTo(written.rateHz(), within(1e-9));
    written
        .leads()
        .forEach(
            (lead, samples) ->
                assertThat(read.lead(lead).toArray())
                    .containsExactly(samples.toArray(), within(tolerance)));
  }
}
