package org.ecggateway.dicom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** A request for storage commitment (PS3.4 J.3.2). The journal keeps it as a file of that class. */
public record CommitmentRequest(String transaction, List<CommitmentRequest.Stored> instances) {
  /** An object that the caller has stored. */
  public record Stored(String sopClass, String sopInstance) {}

  /**
   * The request in a file, if it is one.
   *
   * @throws DicomException if it lacks its transaction or its objects
   */
  public static Optional<CommitmentRequest> in(byte[] file) {
    return isOne(file) ? Optional.of(read(file)) : Optional.empty();
  }

  /** Of a file that is known to be one. */
  public static CommitmentRequest read(byte[] file) {
    DataSet request = DicomObject.parse(file).dataSet();
    List<Stored> instances =
        request.items(Tag.REFERENCED_SOP_SEQUENCE).stream()
            .map(
                item ->
                    new Stored(
                        item.string(Tag.REFERENCED_SOP_CLASS_UID),
                        item.string(Tag.REFERENCED_SOP_INSTANCE_UID)))
            .toList();
    if (request.string(Tag.TRANSACTION_UID).isEmpty() || instances.isEmpty()) {
      throw new DicomException("The request has no Transaction UID, or names no object");
    }
    return new CommitmentRequest(request.string(Tag.TRANSACTION_UID), instances);
  }

  public static boolean isOne(byte[] file) {
    try {
      return DicomObject.recognises(file)
          && DicomObject.metaOf(file)
              .string(Tag.MEDIA_STORAGE_SOP_CLASS_UID)
              .equals(Uid.STORAGE_COMMITMENT);
    } catch (DicomException e) {
      return false;
    }
  }

  /** The result as a file, given the status of each object: 0, or why it is not committed. */
  public byte[] result(ToIntFunction<Stored> status) {
    List<DataSet> committed = new ArrayList<>();
    List<DataSet> failed = new ArrayList<>();
    for (Stored instance : instances) {
      int reason = status.applyAsInt(instance);
      DataSet item =
          new DataSet()
              .put(Tag.REFERENCED_SOP_CLASS_UID, instance.sopClass)
              .put(Tag.REFERENCED_SOP_INSTANCE_UID, instance.sopInstance);
      (reason == 0 ? committed : failed)
          .add(reason == 0 ? item : item.put(Tag.FAILURE_REASON, reason));
    }
    DataSet result = new DataSet().put(Tag.TRANSACTION_UID, transaction);
    if (!failed.isEmpty()) {
      result.put(Tag.FAILED_SOP_SEQUENCE, failed);
    }
    return DicomObject.of(
            committed.isEmpty() ? result : result.put(Tag.REFERENCED_SOP_SEQUENCE, committed))
        .toFile();
  }
}
