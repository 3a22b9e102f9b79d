package org.ecggateway.inbound;

import java.util.List;
import org.ecggateway.dicom.AttributePath;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Origin;
import org.ecggateway.format.Formats;
import org.ecggateway.hl7.FieldPath;
import org.ecggateway.hl7.Hl7Message;
import org.ecggateway.route.Facts;
import org.jspecify.annotations.Nullable;

/** What a message says about itself. It is parsed only if a route asks. */
public final class FileFacts implements Facts {
  private final Origin origin;
  private final byte[] bytes;
  private @Nullable DicomObject object;

  public FileFacts(Origin origin, byte[] bytes) {
    this.origin = origin;
    this.bytes = bytes;
  }

  /** A file as its format's own door would see it, so that a repeat by that door is known. */
  public static Arrival arrivalOf(Origin origin, byte[] bytes) {
    try {
      if (DicomObject.recognises(bytes)) {
        DicomObject dicom = DicomObject.parse(bytes);
        return new Arrival(origin, dicom.sopInstanceUid(), bytes, dicom.contentDigest());
      }
      if (Hl7Message.recognises(bytes)) {
        Hl7Message hl7 = Hl7Message.parse(bytes);
        return new Arrival(
            origin.withApplication(hl7.application(), hl7.facility()),
            hl7.controlId(),
            bytes,
            hl7.digest());
      }
    } catch (DicomException | MalformedException e) {
      // Its reader will give the reason.
    }
    return new Arrival(origin, null, bytes);
  }

  /**
   * The first part of a file either breaks its format, or is well formed and has no waveform yet.
   */
  static boolean holdsAnEcg(byte[] bytes) {
    try {
      Formats.read(bytes);
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public List<String> dicom(String attribute) {
    try {
      if (object == null && DicomObject.recognises(bytes)) {
        object = DicomObject.parse(bytes);
      }
      return object == null ? List.of() : AttributePath.parse(attribute).valuesIn(object.dataSet());
    } catch (DicomException e) {
      return List.of();
    }
  }

  @Override
  public List<String> hl7(String field) {
    try {
      return Hl7Message.recognises(bytes) ? FieldPath.parse(field).valuesIn(bytes) : List.of();
    } catch (MalformedException e) {
      return List.of();
    }
  }
}
