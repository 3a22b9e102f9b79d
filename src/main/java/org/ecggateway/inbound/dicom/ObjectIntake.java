package org.ecggateway.inbound.dicom;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Function;
import org.ecggateway.dicom.Attributes;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.web.StowResponse.Instance;
import org.ecggateway.ecg.Origin;
import org.ecggateway.inbound.Arrival;
import org.ecggateway.inbound.Intake;
import org.ecggateway.inbound.MessageBuffer;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.inbound.RefusedException;

/** What both DICOM doors do with a file, so that an object fares the same by either. */
final class ObjectIntake {
  private final Intake intake;
  private final Origin origin;
  private final Function<DicomObject, Optional<Status>> objection;

  /** The function gives the door's own reason, if it has one, to refuse a well-formed object. */
  ObjectIntake(Intake intake, Origin origin, Function<DicomObject, Optional<Status>> objection) {
    this.intake = intake;
    this.origin = origin;
    this.objection = objection;
  }

  Instance take(MessageBuffer buffer) {
    byte[] file;
    try {
      file = buffer.bytes();
    } catch (RefusedException e) {
      return named(buffer.head(), statusOf(e.receipt()));
    }
    try {
      return take(file, DicomObject.parse(file));
    } catch (DicomException e) {
      Instance failed =
          named(file, new Status(Status.CANNOT_UNDERSTAND, String.valueOf(e.getMessage())));
      return reject(file, failed);
    } catch (UncheckedIOException e) {
      intake.refused(origin, "a message: there is no disk space to inflate it");
      return named(
          file,
          new Status(
              Status.OUT_OF_RESOURCES, "The gateway has no disk space to inflate the object"));
    }
  }

  private Instance take(byte[] file, DicomObject object) {
    String sopClass = object.sopClassUid();
    String sopInstance = object.sopInstanceUid();
    if (sopClass.isEmpty() || sopInstance.isEmpty()) {
      int tag = sopClass.isEmpty() ? Tag.SOP_CLASS_UID : Tag.SOP_INSTANCE_UID;
      Status missing = new Status(Status.DOES_NOT_MATCH_CLASS, Tag.name(tag) + " is missing");
      return reject(file, new Instance(sopClass, sopInstance, missing));
    }
    Optional<Status> refusal = objection.apply(object);
    if (refusal.isPresent()) {
      return reject(file, new Instance(sopClass, sopInstance, refusal.get()));
    }
    Receipt receipt = intake.accept(new Arrival(origin, sopInstance, file, object.contentDigest()));
    return new Instance(sopClass, sopInstance, statusOf(receipt));
  }

  private Instance reject(byte[] file, Instance failed) {
    String messageId = failed.sopInstance().isEmpty() ? null : failed.sopInstance();
    intake.reject(new Arrival(origin, messageId, file), failed.status().comment());
    return failed;
  }

  private static Instance named(byte[] file, Status status) {
    try {
      Attributes meta = DicomObject.metaOf(file);
      return new Instance(
          meta.string(Tag.MEDIA_STORAGE_SOP_CLASS_UID),
          meta.string(Tag.MEDIA_STORAGE_SOP_INSTANCE_UID),
          status);
    } catch (DicomException e) {
      return new Instance("", "", status);
    }
  }

  private static Status statusOf(Receipt receipt) {
    return switch (receipt.kind()) {
      case STORED, DUPLICATE -> Status.SUCCESS;
      case REJECTED -> new Status(Status.CANNOT_UNDERSTAND, receipt.reason());
      case RETRY_LATER -> new Status(Status.OUT_OF_RESOURCES, receipt.reason());
    };
  }
}
