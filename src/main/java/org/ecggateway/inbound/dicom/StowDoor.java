package org.ecggateway.inbound.dicom;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.web.StowRequest;
import org.ecggateway.dicom.web.StowResponse;
import org.ecggateway.dicom.web.StowResponse.Instance;
import org.ecggateway.ecg.Origin;
import org.ecggateway.inbound.Intake;
import org.ecggateway.inbound.MessageBuffer;
import org.jspecify.annotations.Nullable;

/** The STOW-RS door, apart from HTTP. Each part stands or falls by itself. */
final class StowDoor {
  /** In the range of "cannot understand"; the standard has no code of its own for it. */
  private static final int OTHER_STUDY = 0xC409;

  private final Intake intake;

  StowDoor(Intake intake) {
    this.intake = intake;
  }

  /**
   * Stores the parts; if a study is named, only those that belong to it.
   *
   * @throws DicomException if the body is malformed before its first part ends
   */
  StowResponse store(Origin origin, @Nullable String study, StowRequest request, InputStream body)
      throws IOException {
    ObjectIntake objects = new ObjectIntake(intake, origin, object -> outside(study, object));
    List<Instance> instances = new ArrayList<>();
    try {
      request.forEachPart(
          body,
          part -> {
            try (MessageBuffer buffer = intake.buffer(origin)) {
              instances.add(objects.take(buffer.fill(part)));
            }
          });
    } catch (DicomException e) {
      if (instances.isEmpty()) {
        throw e;
      }
      instances.add(
          new Instance(
              "", "", new Status(Status.CANNOT_UNDERSTAND, String.valueOf(e.getMessage()))));
    }
    return new StowResponse(instances);
  }

  private static Optional<Status> outside(@Nullable String study, DicomObject object) {
    if (study == null || study.equals(object.dataSet().string(Tag.STUDY_INSTANCE_UID))) {
      return Optional.empty();
    }
    return Optional.of(
        new Status(OTHER_STUDY, "The object is not of the study that the URL names"));
  }
}
