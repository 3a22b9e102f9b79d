package org.ecggateway.dicom.net;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.TransferSyntax;

/** The application's side of a storage SCP, which another toolkit could call just as well. */
public interface StorageService {
  /** What the association and the command say about an object. */
  record Request(
      String callingAe,
      String calledAe,
      String sopClass,
      String sopInstance,
      TransferSyntax syntax) {}

  /** The reason to refuse this caller, if there is one. */
  Optional<Rejection> screen(String callingAe, String calledAe);

  /** Whether this caller may ask for storage commitment. */
  default boolean commitsFor(String callingAe) {
    return false;
  }

  /** Takes a request for storage commitment, whose result follows in another association. */
  default Status commit(Request request, InputStream dataSet) throws IOException {
    return new Status(Status.UNRECOGNIZED_OPERATION, "No storage commitment is offered");
  }

  /** Hears what a caller was refused, apart from what {@link #screen} decided. */
  default void refused(String callingAe, String calledAe, String what) {}

  /**
   * Takes one object. The stream throws if the peer breaks off, and need not be read to its end.
   */
  Status store(Request request, InputStream dataSet) throws IOException;
}
