package org.ecggateway.format.dicom;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.ecggateway.dicom.Code;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Spool;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Uid;
import org.ecggateway.dicom.Vr;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.OtherLeads;
import org.jspecify.annotations.Nullable;

/**
 * Writes a recording as a DICOM ECG object (PS3.3 A.34). Its UIDs follow from its content, so the
 * same recording always makes the same object.
 */
public final class DicomEcgWriter {
  /** The time of acquisition may not be empty, so this stands for one that is not known. */
  static final String UNKNOWN_TIME = "19000101000000";

  private static final int TWELVE_LEAD_MOST_SAMPLES = 16_384;
  private static final int BITS = 16;
  private static final Code MICROVOLT = new Code("uV", "UCUM", "microvolt");

  private DicomEcgWriter() {}

  /** A Part 10 file in explicit little-endian. */
  public static byte[] write(Ecg ecg) {
    return object(ecg, null).toFile();
  }

  /** As {@link #write(Ecg)}, without ever holding a long recording's samples on the heap. */
  public static void write(Ecg ecg, OutputStream out) throws IOException {
    object(ecg, null).writeFile(out);
  }

  /**
   * An object whose UIDs follow from {@code seed}, in the study that {@link StudyWriter} gives
   * that.
   */
  public static byte[] write(Ecg ecg, String seed) {
    return object(ecg, seed).toFile();
  }

  /** That object's patient, study and UIDs, for what refers to it. */
  public static DataSet describe(Ecg ecg, String seed) {
    return identify(StudyWriter.write(ecg, seed), ecg, seed);
  }

  private static DicomObject object(Ecg ecg, @Nullable String seed) {
    try {
      DataSet dataSet =
          StudyWriter.write(ecg, "").put(Tag.WAVEFORM_SEQUENCE, group(ecg.waveform()));
      putTimes(dataSet, ecg);
      List<DataSet> annotations = Annotations.write(ecg.cart());
      if (!annotations.isEmpty()) {
        dataSet.put(Tag.WAVEFORM_ANNOTATION_SEQUENCE, annotations);
      }
      identify(dataSet, ecg, seed == null ? DicomObject.of(dataSet).contentDigest() : seed)
          .put(Tag.MODALITY, "ECG")
          .put(Tag.SERIES_NUMBER, 1)
          .put(Tag.INSTANCE_NUMBER, 1)
          .putEmpty(Tag.MANUFACTURER)
          .put(Tag.ACQUISITION_CONTEXT_SEQUENCE, AcquisitionContext.write(ecg.caveats()));
      return DicomObject.of(dataSet);
    } catch (DicomException e) {
      throw new UnusableException("The recording cannot be written as DICOM. " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataSet identify(DataSet dataSet, Ecg ecg, String seed) {
    return dataSet
        .put(Tag.SOP_CLASS_UID, sopClass(ecg.waveform()))
        .put(Tag.SOP_INSTANCE_UID, Uid.derive("waveform " + seed))
        .put(Tag.SERIES_INSTANCE_UID, Uid.derive("series " + seed))
        .put(Tag.STUDY_INSTANCE_UID, Uid.derive("study " + seed));
  }

  /** Of the three classes, only the ambulatory one allows less than 200 Hz. */
  private static String sopClass(Waveform waveform) {
    if (waveform.rateHz() < 200) {
      return Uid.AMBULATORY_ECG;
    }
    boolean resting =
        waveform.hasTwelveLeads()
            && waveform.length() <= TWELVE_LEAD_MOST_SAMPLES
            && waveform.rateHz() <= 1000;
    return resting ? Uid.TWELVE_LEAD_ECG : Uid.GENERAL_ECG;
  }

  private static void putTimes(DataSet dataSet, Ecg ecg) {
    Timestamp time = ecg.recordedAt();
    String whole = time == null ? UNKNOWN_TIME : StudyWriter.format(time, "uuuuMMddHHmmss");
    String known =
        time == null
            ? whole
            : switch (time.precision()) {
              case YEAR -> whole.substring(0, 4);
              case MONTH -> whole.substring(0, 6);
              case DAY -> whole.substring(0, 8);
              case TIME -> whole + StudyWriter.format(time, ".SSSSSS").replace(".000000", "");
            };
    dataSet
        .put(Tag.ACQUISITION_DATE_TIME, known)
        .put(Tag.CONTENT_DATE, whole.substring(0, 8))
        .put(Tag.CONTENT_TIME, whole.substring(8));
  }

  private static DataSet group(Waveform waveform) throws IOException {
    List<Samples> leads = List.copyOf(waveform.all().values());
    List<Quantizer> quantizers = leads.stream().map(Quantizer::of).toList();
    ByteBuffer padding =
        ByteBuffer.allocate(Short.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort(0, Quantizer.MISSING);
    List<DataSet> channels = new ArrayList<>();
    waveform
        .all()
        .keySet()
        .forEach(lead -> channels.add(channel(lead, quantizers.get(channels.size()))));
    return new DataSet()
        .put(Tag.WAVEFORM_ORIGINALITY, "ORIGINAL")
        .put(Tag.NUMBER_OF_WAVEFORM_CHANNELS, leads.size())
        .put(Tag.NUMBER_OF_WAVEFORM_SAMPLES, waveform.length())
        .put(Tag.SAMPLING_FREQUENCY, waveform.rateHz())
        .put(Tag.MULTIPLEX_GROUP_LABEL, "RHYTHM")
        .put(Tag.CHANNEL_DEFINITION_SEQUENCE, channels)
        .put(Tag.WAVEFORM_BITS_ALLOCATED, BITS)
        .put(Tag.WAVEFORM_SAMPLE_INTERPRETATION, "SS")
        .put(Tag.WAVEFORM_PADDING_VALUE, Vr.OW, padding)
        .put(Tag.WAVEFORM_DATA, Vr.OW, interleaved(leads, quantizers, waveform.length()));
  }

  private static DataSet channel(LeadName lead, Quantizer quantizer) {
    int number = OtherLeads.number(lead);
    return new DataSet()
        .put(Tag.CHANNEL_LABEL, lead.label())
        .put(
            Tag.CHANNEL_SOURCE_SEQUENCE,
            new Code(
                    "2:" + number, "MDC", number == 0 ? "Unspecified lead" : "Lead " + lead.label())
                .toItem())
        .put(Tag.CHANNEL_SENSITIVITY, quantizer.step())
        .put(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE, MICROVOLT.toItem())
        .put(Tag.CHANNEL_SENSITIVITY_CORRECTION_FACTOR, 1)
        .put(Tag.CHANNEL_BASELINE, quantizer.baseline())
        .put(Tag.CHANNEL_SAMPLE_SKEW, 0)
        .put(Tag.WAVEFORM_BITS_STORED, BITS);
  }

  private static ByteBuffer interleaved(List<Samples> leads, List<Quantizer> quantizers, int length)
      throws IOException {
    try (Spool spool = new Spool()) {
      ByteBuffer instant = ByteBuffer.allocate(Short.BYTES * leads.size());
      instant.order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < length; i++) {
        for (int channel = 0; channel < leads.size(); channel++) {
          instant.putShort(
              Short.BYTES * channel, quantizers.get(channel).count(leads.get(channel).get(i)));
        }
        spool.write(instant.array());
      }
      return spool.view();
    }
  }
}
