package org.ecggateway.outbound;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.ecggateway.outbound.dicom.DicomSender;
import org.ecggateway.outbound.fhir.FhirSender;
import org.ecggateway.outbound.mllp.MllpSender;
import org.ecggateway.route.Target;

/** For each type of destination: what is sent there, and what sends it. */
public final class Senders {
  private Senders() {}

  /** Gives each of a destination's workers its sender. */
  public static Supplier<Sender> of(Target target) {
    if (target instanceof Target.Fhir fhir) {
      FhirSender shared = new FhirSender(fhir);
      return () -> shared;
    } else if (target instanceof Target.Mllp mllp) {
      return () -> new MllpSender(mllp);
    } else if (target instanceof Target.Dicom dicom) {
      return () -> new DicomSender(dicom);
    } else if (target instanceof Target.Folder folder) {
      return () -> new FolderSender(folder.path());
    }
    throw new IllegalArgumentException("No sender for the type " + target.type());
  }

  /** Each payload becomes a delivery of its own. */
  public static List<Payload> render(Target target, Rendering report, boolean pdf) {
    if (target instanceof Target.Fhir) {
      return List.of(pdf ? report.fhirWithPdf() : report.fhir());
    } else if (target instanceof Target.Mllp mllp) {
      return MllpSender.render(report.report(), mllp, pdf);
    } else if (target instanceof Target.Dicom) {
      return DicomSender.render(report.report(), report.original(), pdf);
    } else if (target instanceof Target.Folder) {
      return pdf ? List.of(report.fhir(), report.pdf()) : List.of(report.fhir());
    }
    throw new IllegalArgumentException("No format for the type " + target.type());
  }

  /** Tries a destination without leaving anything there. */
  public static Outcome probe(Target target) {
    try (Sender sender = of(target).get()) {
      return sender.probe();
    } catch (IOException e) {
      return Outcome.unavailable(e);
    }
  }
}
