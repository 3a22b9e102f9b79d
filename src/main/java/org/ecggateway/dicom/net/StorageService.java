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

  /**
   * Takes one object. The stream throws if the peer breaks off, and need not be read to its end.
   */
  Status store(Request request, InputStream dataSet) throws IOException;
}
