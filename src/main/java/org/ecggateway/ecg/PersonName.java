package org.ecggateway.ecg;

/** A name in two parts, of which one may be empty. */
public record PersonName(String family, String given) {
  /** The given names, then the family name. */
  public String display() {
    return (given + " " + family).strip();
  }
}
