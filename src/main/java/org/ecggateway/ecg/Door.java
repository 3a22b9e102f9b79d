package org.ecggateway.ecg;

/** The ways by which a message can arrive. */
public enum Door {
  DICOM,
  STOW,
  MLLP,
  FHIR,
  FOLDER
}
