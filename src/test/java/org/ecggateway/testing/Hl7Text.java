package org.ecggateway.testing;

import java.util.Base64;
import org.ecggateway.ecg.Lead;

/** The parts of result messages, for a test to bend as a device might. */
public final class Hl7Text {
  public static final String MSH =
      "MSH|^~\\&|CART|WARD|GATEWAY|HOSPITAL|20240305101600||ORU^R01^ORU_R01|M1|P|2.6\r";
  public static final String PID = "PID|1||TEST-1^^^GENERAL^MR||Testperson^Ann||19540101|F\r";
  public static final String OBR = obr("ORDER-1", "20240305101500");
  public static final String HEAD = MSH + PID + OBR;

  /** Three samples of lead II: 5, 10 and 15 µV. */
  public static final String SMALL = HEAD + pcd(Lead.II, "1^2^3");

  private Hl7Text() {}

  public static String obr(String placer, String time) {
    return "OBR|1|" + placer + "||11524-6^EKG study^LN|||" + time + "\r";
  }

  public static String obx(String type, String code, String subId, String value, String unit) {
    return "OBX|1|" + String.join("|", type, code, subId, value, unit) + "|||||F\r";
  }

  /** An IHE PCD waveform at 500 Hz and 5 µV a count. */
  public static String pcd(Lead lead, String values) {
    String subId = "1.1.1." + lead.number();
    return wave(lead, subId, values, "")
        + rate(subId + ".1", "500")
        + resolution(subId + ".2", "5");
  }

  public static String wave(Lead lead, String subId, String values, String unit) {
    String code = (131328 + lead.number()) + "^MDC_ECG_ELEC_POTL_" + lead.name() + "^MDC";
    return obx("NA", code, subId, values, unit);
  }

  public static String rate(String subId, String hertz) {
    return obx("NM", "0^MDC_ATTR_SAMP_RATE^MDC", subId, hertz, "264640^MDC_DIM_HZ^MDC");
  }

  public static String resolution(String subId, String microvolts) {
    return obx(
        "NM", "2327^MDC_ATTR_NU_MSMT_RES^MDC", subId, microvolts, "266419^MDC_DIM_MICRO_VOLT^MDC");
  }

  /** A chapter 7 definition and its data. */
  public static String channels(String definitions, String type, String values) {
    return obx("CD", "5&CHN^^99LOCAL", "1", definitions, "")
        + obx(type, "5&WAV^^99LOCAL", "1", values, "");
  }

  public static String encapsulated(byte[] file) {
    return obx(
        "ED",
        "11524-6^^LN",
        "",
        "^AP^Octet-stream^Base64^" + Base64.getEncoder().encodeToString(file),
        "");
  }
}
