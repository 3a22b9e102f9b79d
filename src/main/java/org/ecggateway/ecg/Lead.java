package org.ecggateway.ecg;

import java.util.Arrays;
import java.util.Optional;

/** The twelve standard leads, in their standard order. */
public enum Lead implements LeadName {
  I("I", 1, "272729005"),
  II("II", 2, "272730000"),
  III("III", 61, "272731001"),
  AVR("aVR", 62, "257474006"),
  AVL("aVL", 63, "257473000"),
  AVF("aVF", 64, "257472005"),
  V1("V1", 3, "257475007"),
  V2("V2", 4, "257476008"),
  V3("V3", 5, "257477004"),
  V4("V4", 6, "257478009"),
  V5("V5", 7, "257479001"),
  V6("V6", 8, "257480003");

  private final String label;
  private final int number;
  private final String snomed;

  Lead(String label, int number, String snomed) {
    this.label = label;
    this.number = number;
    this.snomed = snomed;
  }

  /** The name as it is printed, such as {@code aVR}. */
  @Override
  public String label() {
    return label;
  }

  /** The lead's number in SCP-ECG and in ISO/IEEE 11073-10101 (MDC). */
  public int number() {
    return number;
  }

  public String snomed() {
    return snomed;
  }

  public static Optional<Lead> byNumber(int number) {
    return Arrays.stream(values()).filter(lead -> lead.number == number).findFirst();
  }

  /** The lead with exactly this printed name, in any letter case. */
  public static Optional<Lead> byLabel(String label) {
    return Arrays.stream(values()).filter(lead -> lead.label.equalsIgnoreCase(label)).findFirst();
  }
}
