package org.ecggateway.cli.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.ZoneId;
import java.util.Objects;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.format.fhir.FhirMessage;
import org.ecggateway.format.fhir.FhirWriter;
import org.ecggateway.format.markup.Document;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.hl7.fhir.r4.model.Resource;

/** Posts an Observation or a Bundle. */
record FhirCourier(Web web) implements Courier {
  private static final int MAX_ANSWER = 1 << 20;
  private static final int MAX_QUOTE = 300;

  @Override
  public boolean takes(byte[] file) {
    return FhirMessage.recognises(file) && !type(file).equals("DiagnosticReport");
  }

  @Override
  public void encode(Ecg ecg, OutputStream out) throws IOException {
    FhirWriter.write(ecg, ZoneId.systemDefault(), out);
  }

  @Override
  public Answer send(byte[] message) throws IOException {
    boolean xml = Document.start(message).startsWith("<");
    HttpRequest request =
        web.request(type(message).equals("Bundle") ? "/fhir" : "/fhir/Observation")
            .header("Content-Type", xml ? "application/fhir+xml" : "application/fhir+json")
            .header("Accept", "application/fhir+json")
            .POST(
                HttpRequest.BodyPublishers.fromPublisher(
                    HttpRequest.BodyPublishers.ofInputStream(
                        () -> new ByteArrayInputStream(message)),
                    message.length))
            .build();
    try {
      HttpResponse<InputStream> response =
          web.client().send(request, HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream body = response.body()) {
        int status = response.statusCode();
        return new Answer(
            status / 100 == 2, "HTTP " + status + " " + words(body.readNBytes(MAX_ANSWER)));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for the gateway");
    }
  }

  /** Empty for a resource that cannot be read, which is sent to hear what the gateway says. */
  private static String type(byte[] message) {
    try {
      return FhirMessage.parse(message).type();
    } catch (MalformedException e) {
      return "";
    }
  }

  private static String words(byte[] body) {
    try {
      Resource answer = FhirMessage.parse(body).resource();
      if (answer instanceof Bundle bundle) {
        answer = bundle.getEntryFirstRep().getResponse().getOutcome();
      }
      return answer instanceof OperationOutcome outcome
          ? Objects.toString(outcome.getIssueFirstRep().getDiagnostics(), "")
          : "";
    } catch (MalformedException e) {
      return new String(body, 0, Math.min(body.length, MAX_QUOTE), UTF_8);
    }
  }
}
