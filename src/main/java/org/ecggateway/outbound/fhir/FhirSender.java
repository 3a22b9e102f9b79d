package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.ecggateway.journal.Delivery;
import org.ecggateway.journal.Payload;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.outbound.Sender;
import org.ecggateway.report.fhir.Fallback;
import org.ecggateway.report.fhir.SingleReport;
import org.ecggateway.route.Credentials;
import org.ecggateway.route.Transport;

/** Delivers reports to one FHIR server. Unlike other senders, one serves many threads. */
public final class FhirSender implements Sender {
  public static final String MEDIA_TYPE = "application/fhir+json";

  private static final String NOT_PERMITTED =
      "The EHR does not permit the update, so the earlier version stands there. ";

  private static final Duration SETTLING = Duration.ofSeconds(5);

  private final Transport.Fhir target;
  private final FhirClient creator;
  private final FhirClient updater;
  private volatile Transactions transactions = new Transactions(true);

  public FhirSender(Transport.Fhir target) {
    this.target = target;
    Credentials usual = target.credentials();
    Credentials wider = usual instanceof Credentials.Smart smart ? smart.forUpdates() : usual;
    creator = new FhirClient(target, usual);
    updater = wider.equals(usual) ? creator : new FhirClient(target, wider);
  }

  @Override
  public Outcome send(Payload payload) throws IOException {
    return send(payload, AtPeer.FIRST);
  }

  @Override
  public Outcome send(Payload payload, AtPeer atPeer) throws IOException {
    ObjectNode document = (ObjectNode) HttpAnswer.parse(payload.bytes());
    // What was queued before the style was changed goes in the plainer of the two.
    boolean transaction =
        document.has("entry") && target.style() == Transport.Fhir.Style.TRANSACTION;
    ObjectNode bundle =
        transaction
            ? document
            : PlainRequests.bundleOf(document.has("entry") ? SingleReport.of(document) : document);
    Writing style = transaction ? transactions : new PlainRequests();
    boolean update = atPeer.earlier() != Delivery.Reach.NO;
    try {
      Optional<Outcome> unlinked =
          new Links(creator, bundle).resolve(atPeer, !transaction, target.performer());
      if (unlinked.isPresent()) {
        return unlinked.get();
      }
      return update ? update(bundle, atPeer, style) : create(bundle, atPeer, style);
    } catch (Transactions.ConditionsRefused e) {
      dropConditions();
      return send(payload, atPeer);
    } catch (Authorization.TokenRefused e) {
      // Waiting would stop every new report too, where only the scope for updates is lacking.
      return update && e.lasting && !updater.equals(creator)
          ? Outcome.refused(NOT_PERMITTED + e.getMessage())
          : new Outcome(
              Outcome.Kind.UNAVAILABLE,
              String.valueOf(e.getMessage()),
              e.retryAfter,
              Delivery.Reach.NO);
    }
  }

  @Override
  public Outcome probe() throws IOException {
    return new Capabilities(creator).judge(target.style());
  }

  /**
   * The answer to a GET below the base; a missing node if the server has or offers no such thing.
   *
   * @throws IOException if it may answer later
   */
  public JsonNode read(String path, Duration timeout) throws IOException {
    return creator.read(path, timeout);
  }

  private synchronized void dropConditions() {
    transactions = transactions.conditional() ? new Transactions(false) : transactions;
  }

  private Outcome create(ObjectNode bundle, AtPeer atPeer, Writing style) throws IOException {
    if (!style.conditional()) {
      Copies copies = Copies.of(creator, bundle);
      if (!copies.all().isEmpty()) {
        return Outcome.delivered(
            "The EHR has it already, as DiagnosticReport/"
                + copies.all().get(0).path("id").asText());
      }
      if (atPeer.again() && !copies.searched()) {
        return Copies.unseen();
      }
    } else if (atPeer.before() == Delivery.Reach.PROBABLY && isThere(bundle)) {
      // It alone has no condition.
      bundle
          .withArrayProperty("entry")
          .removeIf(entry -> entry.at("/resource/resourceType").asText().equals("Provenance"));
    }
    return deliver(creator, bundle, style, false);
  }

  /** The gateway may lack the right to look, and a second Provenance does no harm. */
  private boolean isThere(ObjectNode bundle) {
    try {
      return !Copies.of(creator, bundle).all().isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  private Outcome update(ObjectNode bundle, AtPeer atPeer, Writing style) throws IOException {
    FhirUpdate update = new FhirUpdate(bundle, atPeer, updater, style.conditional());
    Optional<Outcome> settled = update.prepare();
    return settled.isPresent()
        ? settled.get()
        : update.judge(deliver(updater, bundle, style, true));
  }

  /** The EHR may still be at work on it, and a search would then not find it yet. */
  private Outcome patiently(Outcome lost, boolean slow) {
    Duration wait = slow || target.timeout().compareTo(SETTLING) < 0 ? target.timeout() : SETTLING;
    return lost.reach() == Delivery.Reach.NO
        ? lost
        : new Outcome(lost.kind(), lost.answer(), wait, lost.reach());
  }

  private Outcome deliver(FhirClient ehr, ObjectNode bundle, Writing style, boolean update)
      throws IOException {
    Writing.Answer answer;
    try {
      answer = style.send(ehr, bundle);
    } catch (Transactions.ConditionsRefused | Authorization.TokenRefused e) {
      throw e;
    } catch (IOException e) {
      if (style.conditional()) {
        throw e;
      }
      return patiently(Outcome.unavailable(e), e instanceof HttpTimeoutException);
    }
    if (!style.conditional() && answer.status() == 504) {
      return patiently(answer.outcome(), true);
    }
    Outcome outcome = answer.outcome();
    if (update && answer.status() == 412) {
      return outcome.with(
          Outcome.Kind.FAILED, "The EHR's copy changed meanwhile. " + outcome.answer());
    } else if (update && List.of(401, 403, 405, 501).contains(answer.status())) {
      return outcome.with(Outcome.Kind.REFUSED, NOT_PERMITTED + outcome.answer());
    }
    if (outcome.kind() == Outcome.Kind.UNKNOWN_PATIENT
        && !outcome.answer().matches("(?s).*(Encounter|ServiceRequest).*")) {
      return outcome;
    }
    Optional<byte[]> plainer =
        List.of(400, 404, 409, 412, 422).contains(answer.status())
                && outcome.kind() != Outcome.Kind.FAILED
            ? Fallback.after(HttpAnswer.JSON.writeValueAsBytes(bundle), outcome.answer())
            : Optional.empty();
    if (plainer.isEmpty()) {
      return outcome;
    }
    Outcome next = deliver(ehr, (ObjectNode) HttpAnswer.parse(plainer.get()), style, update);
    return next.with(
        next.kind(), next.answer() + " (sent in a plainer form, after " + outcome.answer() + ")");
  }
}
