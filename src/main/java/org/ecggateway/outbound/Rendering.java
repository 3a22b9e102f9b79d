package org.ecggateway.outbound;

import org.ecggateway.outbound.fhir.FhirSender;
import org.ecggateway.report.Report;
import org.ecggateway.report.fhir.FhirReport;
import org.ecggateway.report.print.PdfReport;
import org.jspecify.annotations.Nullable;

/** A report with the forms that several destinations share, each made once. */
public final class Rendering {
  private final Report report;
  private final byte[] original;
  private final Payload fhir;
  private @Nullable Payload pdf;

  public Rendering(Report report, byte[] original) {
    this.report = report;
    this.original = original;
    fhir = transaction(null);
  }

  public Payload fhir() {
    return fhir;
  }

  Report report() {
    return report;
  }

  /** The message that the recording came in. */
  byte[] original() {
    return original;
  }

  Payload fhirWithPdf() {
    return transaction(pdf().bytes());
  }

  Payload pdf() {
    if (pdf == null) {
      pdf = new Payload(report.id() + ".pdf", "application/pdf", PdfReport.render(report));
    }
    return pdf;
  }

  private Payload transaction(byte @Nullable [] printed) {
    return new Payload(
        report.id() + ".json", FhirSender.MEDIA_TYPE, FhirReport.transaction(report, printed));
  }
}
