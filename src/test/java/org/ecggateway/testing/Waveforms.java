package org.ecggateway.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.ecggateway.dicom.Code;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Uid;
import org.ecggateway.dicom.Vr;
import org.ecggateway.ecg.Lead;

/** The parts of DICOM waveform objects, for a test to bend as a device might. */
public final class Waveforms {
  private Waveforms() {}

  /** A channel at 1 µV a count. */
  public static DataSet channel(String code, String scheme, String meaning) {
    return new DataSet()
        .put(Tag.CHANNEL_SOURCE_SEQUENCE, new Code(code, scheme, meaning).toItem())
        .put(Tag.CHANNEL_SENSITIVITY, 1)
        .put(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE, unit("uV"));
  }

  public static DataSet channel(Lead lead) {
    return channel("5.6.3-9-" + lead.number(), "SCPECG", "Lead " + lead.label());
  }

  public static List<DataSet> channels(Lead... leads) {
    return Arrays.stream(leads).map(Waveforms::channel).toList();
  }

  public static DataSet unit(String ucum) {
    return new Code(ucum, "UCUM", ucum).toItem();
  }

  /** Signed 16-bit samples at 500 Hz, from a function of the channel and the sample's index. */
  public static DataSet group(List<DataSet> channels, int length, IntBinaryOperator sample) {
    return group(channels, length, "SS", sample);
  }

  public static DataSet group(
      List<DataSet> channels, int length, String type, IntBinaryOperator sample) {
    int size = type.endsWith("B") ? 1 : type.endsWith("S") ? 2 : 4;
    ByteBuffer data =
        ByteBuffer.allocate(size * length * channels.size() + 4).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < length * channels.size(); i++) {
      data.putInt(size * i, sample.applyAsInt(i % channels.size(), i / channels.size()));
    }
    return new DataSet()
        .put(Tag.NUMBER_OF_WAVEFORM_CHANNELS, channels.size())
        .put(Tag.NUMBER_OF_WAVEFORM_SAMPLES, length)
        .put(Tag.SAMPLING_FREQUENCY, 500)
        .put(Tag.CHANNEL_DEFINITION_SEQUENCE, channels)
        .put(Tag.WAVEFORM_BITS_ALLOCATED, 8 * size)
        .put(Tag.WAVEFORM_SAMPLE_INTERPRETATION, type)
        .put(Tag.WAVEFORM_DATA, size == 1 ? Vr.OB : Vr.OW, data.limit(data.capacity() - 4));
  }

  public static DataSet object(DataSet... groups) {
    return new DataSet()
        .put(Tag.SOP_CLASS_UID, Uid.GENERAL_ECG)
        .put(Tag.SOP_INSTANCE_UID, "2.25.3")
        .put(Tag.SERIES_INSTANCE_UID, "2.25.2")
        .put(Tag.STUDY_INSTANCE_UID, "2.25.1")
        .put(Tag.PATIENT_ID, "TEST-1")
        .put(Tag.WAVEFORM_SEQUENCE, List.of(groups));
  }

  /** An object with a few samples of leads I and II. */
  public static DataSet small() {
    return object(group(channels(Lead.I, Lead.II), 20, (channel, i) -> 100 * channel + i));
  }

  public static byte[] file(DataSet object) {
    return DicomObject.of(object).toFile();
  }
}
