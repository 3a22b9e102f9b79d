package org.ecggateway.signal;

/** What can be wrong with one lead. */
public enum Fault {
  MISSING("has no samples", "have no samples"),
  FLAT("is flat", "are flat"),
  FAINT("has an implausibly low amplitude", "have an implausibly low amplitude"),
  HUGE("has an implausibly high amplitude", "have an implausibly high amplitude"),
  GAPS("has gaps", "have gaps"),
  FLAT_IN_PART("is flat in part", "are flat in part"),
  SATURATED("is saturated", "are saturated"),
  NOISY("is noisy", "are noisy"),
  WANDERING("has a wandering baseline", "have a wandering baseline");

  private final String ofOne;
  private final String ofSeveral;

  Fault(String ofOne, String ofSeveral) {
    this.ofOne = ofOne;
    this.ofSeveral = ofSeveral;
  }

  /** The end of a sentence about so many leads. */
  public String wording(int leads) {
    return leads == 1 ? ofOne : ofSeveral;
  }
}
