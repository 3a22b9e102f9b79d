package org.ecggateway.dicom;

/** The bytes break DICOM's encoding or a limit. The message names the cause and quotes no value. */
public final class DicomException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DicomException(String reason) {
    super(reason);
  }
}
