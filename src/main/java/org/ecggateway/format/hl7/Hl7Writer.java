package org.ecggateway.format.hl7;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.format.field.Ages;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.lead.Counts;
import org.ecggateway.hl7.PatientSegments;
import org.ecggateway.hl7.SegmentBuilder;

/** Writes an ECG as an ORU^R01 of version 2.6 with IHE PCD waveforms. */
public final class Hl7Writer {
  private static final String INVALID = Integer.toString(Integer.MIN_VALUE);

  private final Writer out;
  private int results;

  private Hl7Writer(Writer out) {
    this.out = out;
  }

  /** {@code application} and {@code facility} are MSH-3 and MSH-4. */
  public static void write(Ecg ecg, String application, String facility, OutputStream stream)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    String controlId = Counts.fingerprint(ecg).toString().replace("-", "").substring(0, 20);
    // No zone here, because it would pass to a time of recording that has none.
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault()).withNano(0);
    Timestamp sent = new Timestamp(now, Timestamp.Precision.TIME, null);
    out.write(
        SegmentBuilder.resultHeader(controlId, sent, "2.6")
            .set(3, application)
            .set(4, facility)
            .encode());
    out.write(PatientSegments.of(ecg));
    out.write(PatientSegments.request(ecg).set(4, "69122", "MDC_OBS_WAVE_NONCTS", "MDC").encode());
    new Hl7Writer(out).results(ecg);
    out.flush();
  }

  private void results(Ecg ecg) throws IOException {
    Integer age = ecg.patient().statedAge();
    if (age != null) {
      SegmentBuilder obx = result("NM", "").set(3, Ages.LOINC, "Age", "LN");
      out.write(obx.set(5, age.toString()).set(6, "a", "year", "UCUM").encode());
    }

    for (Map.Entry<LeadName, Samples> each : ecg.waveform().all().entrySet()) {
      LeadName lead = each.getKey();
      Counts counts = new Counts(each.getValue());
      // Leads that have no number share one code.
      boolean numbered = OtherLeads.number(lead) > 0;
      String subId = "1.1.1." + (numbered ? LeadCodes.mdcCode(lead) : results);
      String[] fields =
          result("NA", subId)
              .set(
                  3,
                  LeadCodes.mdcCode(lead),
                  LeadCodes.mdcName(lead),
                  "MDC",
                  "",
                  numbered ? "" : lead.label())
              .encode()
              .split("\\|", 6);
      out.write(String.join("|", List.of(fields).subList(0, 5)) + "|");
      counts.write('^', INVALID, out);
      out.write(fields[5]);
      out.write(
          result("NM", subId + ".1")
              .set(3, "68320", "MDC_ATTR_SAMPLE_RATE", "MDC")
              .set(5, Decimals.plain(ecg.waveform().rateHz()).toPlainString())
              .set(6, "264640", "MDC_DIM_HZ", "MDC")
              .encode());
      out.write(
          result("NM", subId + ".2")
              .set(3, "67945", "MDC_ATTR_SA_MSMT_RES", "MDC")
              .set(5, counts.step().toPlainString())
              .set(6, "266419", "MDC_DIM_MICRO_VOLT", "MDC")
              .encode());
      out.write(
          result("NM", subId + ".3")
              .set(3, "197376", "MDC_EVT_DATA_INVALID", "MDC")
              .set(5, INVALID)
              .encode());
    }
  }

  private SegmentBuilder result(String type, String subId) {
    results++;
    return new SegmentBuilder("OBX")
        .set(1, Integer.toString(results))
        .set(2, type)
        .set(4, subId)
        .set(11, "R");
  }
}
