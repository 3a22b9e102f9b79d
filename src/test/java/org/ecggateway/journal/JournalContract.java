package org.ecggateway.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.ecggateway.journal.Entries.message;
import static org.ecggateway.journal.Entries.report;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.ReadingClass;
import org.ecggateway.ecg.StatementCode;
import org.ecggateway.journal.audit.Audit;
import org.ecggateway.journal.delivery.DeliveryQueue;
import org.ecggateway.journal.message.AnalysisQueue.Claim;
import org.ecggateway.journal.message.Inbox;
import org.ecggateway.journal.message.NewMessage;
import org.ecggateway.journal.message.Result;
import org.ecggateway.journal.report.RecordingChange;
import org.ecggateway.journal.stored.Actor;
import org.ecggateway.journal.stored.Attempt;
import org.ecggateway.journal.stored.AuditAction;
import org.ecggateway.journal.stored.AuditEntry;
import org.ecggateway.journal.stored.Delivery;
import org.ecggateway.journal.stored.Delivery.State;
import org.ecggateway.journal.stored.MessageQuery;
import org.ecggateway.journal.stored.MessageStatus;
import org.ecggateway.journal.stored.ReportQuery;
import org.ecggateway.journal.stored.ReportVersion;
import org.ecggateway.journal.stored.StoredMessage;
import org.ecggateway.journal.stored.StoredReport;
import org.ecggateway.journal.upkeep.ParkedFilter;
import org.ecggateway.journal.upkeep.Stalled;
import org.ecggateway.testing.Ecgs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What holds on both databases. */
abstract class JournalContract {
  static final Duration LEASE = Duration.ofMinutes(5);
  static final Actor OPERATOR = new Actor("operator", "127.0.0.1");

  Journal journal;

  /** The same journal each time within one test. */
  abstract Journal open(Duration lease) throws IOException;

  @BeforeEach
  void openJournal() throws IOException {
    journal = open(LEASE);
  }

  @AfterEach
  void closeJournal() {
    journal.close();
  }

  @Test
  void theOriginalComesBackByteForByteAfterARestart() throws IOException {
    List<byte[]> originals = new ArrayList<>();
    List<Long> ids = new ArrayList<>();
    for (int size : new int[] {0, 1, Inbox.PART_BYTES, 2 * Inbox.PART_BYTES + 7}) {
      byte[] bytes = new byte[size];
      new Random(size).nextBytes(bytes);
      originals.add(bytes);
      ids.add(journal.inbox().store(message("m" + size, "P1", bytes, MessageStatus.QUEUED)).id());
    }
    journal.close();
    journal = open(LEASE);

    assertThat(ids.stream().map(id -> journal.messages().original(find(id))))
        .containsExactlyElementsOf(originals);
    assertThat(journal.analysisQueue().backlog().waiting()).isEqualTo(4);
  }

  @Test
  void copiesThatArriveTogetherAreQueuedOnce() throws Exception {
    List<Inbox.Stored> stored = together(8, () -> journal.inbox().store(message("a", "P1")));

    assertThat(stored).filteredOn(copy -> !copy.repeat()).hasSize(1);
    assertThat(find(stored.get(0).id()).copies()).isEqualTo(8);
    assertThat(journal.analysisQueue().backlog().waiting()).isEqualTo(1);
  }

  @Test
  void theSameIdWithOtherContentIsKeptAndBothAreFlagged() {
    long first = store("a", "P1");
    long second = store("a", "P2");

    assertThat(find(first).clashesWith()).isEqualTo(second);
    assertThat(find(second).clashesWith()).isEqualTo(first);
    assertThat(find(store("b", "P1")).clashesWith()).isNull();
  }

  @Test
  void aMessageThatWasOnceRejectedCanStillBeAccepted() {
    byte[] bytes = {1};
    journal.inbox().store(message("a", "P1", bytes, MessageStatus.REJECTED));

    Inbox.Stored again = journal.inbox().store(message("a", "P1", bytes, MessageStatus.QUEUED));

    assertThat(again.repeat()).isFalse();
    assertThat(again.clash()).isFalse();
  }

  @Test
  void workersNeverGetTheSameMessage() throws Exception {
    List<Long> ids = IntStream.range(0, 24).mapToObj(n -> store("m" + n, "P1")).toList();

    List<Long> claimed =
        together(24, () -> journal.analysisQueue().claim(9).orElseThrow().message().id());

    assertThat(claimed).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(journal.analysisQueue().claim(9)).isEmpty();
  }

  @Test
  void aReportIsKeptWithAQueueEntryForEachDestination() {
    Entries.Planned report = report("r1", "P1", "ehr", "pacs");
    long id = analysed("a", report);

    assertThat(find(id))
        .extracting(StoredMessage::status, StoredMessage::findings, StoredMessage::pending)
        .containsExactly(MessageStatus.ANALYZED, List.of(StatementCode.AF), 2);
    assertThat(journal.reports().find("r1").orElseThrow().content()).isEqualTo(report.content());
    Delivery delivery = journal.deliveryQueue().claim("pacs").orElseThrow();
    assertThat(journal.deliveries().document(delivery.id()).orElseThrow().bytes())
        .isEqualTo(report.fhir().bytes());
    assertThat(journal.deliveryQueue().claim("pacs")).isEmpty();
    assertThat(journal.deliveryQueue().claim("ehr")).isPresent();
  }

  @Test
  void ofTwoChangesThatWereDecidedAtOnceTheSecondWritesNothingAndKeepsItsClaim() {
    long first = store("a", "P1");
    long second = store("b", "P1");
    Result late = report("r1", "P1", "ehr", "pacs").result(journal, second);
    finish(report("r1", "P1", "ehr"));
    Claim claim = journal.analysisQueue().claim(9).orElseThrow();

    assertThatThrownBy(() -> journal.analysisQueue().finish(claim, late))
        .isInstanceOf(RecordingChange.Outdated.class);

    assertThat(journal.deliveries().ofReport("r1"))
        .extracting(Delivery::message)
        .containsExactly(first);
    assertThat(
            journal
                .analysisQueue()
                .finish(claim, Result.without(MessageStatus.DUPLICATE, "", null)))
        .isPresent();
  }

  @Test
  void aMessageThatComesAnotherWayWhileItIsInHandIsTakenAgain() {
    long id = store("a", "P1");
    Claim claim = journal.analysisQueue().claim(9).orElseThrow();
    NewMessage same = message("a", "P1");
    Origin other = same.origin().withAeTitles("CART", "RESEARCH");
    journal
        .inbox()
        .store(
            new NewMessage(
                other,
                "a",
                same.identity(),
                same.digest(),
                same.bytes(),
                same.status(),
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of()));

    journal.analysisQueue().finish(claim, report("r1", "P1", "ehr").result(journal, id));

    assertThat(journal.messages().origins(journal.analysisQueue().claim(9).orElseThrow().message()))
        .containsExactly(same.origin(), other);
    assertThat(find(id).status()).isEqualTo(MessageStatus.QUEUED);
  }

  @Test
  void reportsAreFoundByStatementCertaintyAndClass() {
    analysed("a", report("r1", "P1"));
    analysed("b", report("r2", "P2").stating(Finding.AFL));
    analysed("c", report("r3", "P3").stating(Finding.STE));
    List<StatementCode> either = List.of(StatementCode.AF, StatementCode.STE);

    assertThat(
            reports(
                new ReportQuery(null, null, null, null, null, null, either, null, null, null, 9)))
        .containsExactly("r3", "r1");
    assertThat(
            reports(
                new ReportQuery(
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    either,
                    org.ecggateway.ecg.Statement.Certainty.DEFINITE,
                    ReadingClass.ABNORMAL,
                    null,
                    9)))
        .containsExactly("r1");
    assertThat(
            reports(
                new ReportQuery(
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    List.of(),
                    null,
                    ReadingClass.NORMAL,
                    null,
                    9)))
        .isEmpty();
  }

  @Test
  void analysingAgainSendsTheSameReportOnlyWhereItHasNotBeen() {
    long id = analysed("a", report("r1", "P1", "ehr", "pacs", "old"));
    end("ehr", State.DELIVERED, "201");
    end("pacs", State.PARKED, "A900");

    journal.analysisQueue().requeue(id, OPERATOR);
    finish(report("r1", "P1", "ehr", "pacs", "new"));

    assertThat(journal.deliveries().ofMessage(id))
        .extracting(Delivery::destination, Delivery::state)
        .containsExactly(
            tuple("ehr", State.DELIVERED),
            tuple("pacs", State.PENDING),
            tuple("old", State.CANCELLED),
            tuple("new", State.PENDING));
  }

  @Test
  void aLaterVersionWaitsForTheOneUnderWayWhichIsThenNotSentAgain() {
    long id = analysed("a", report("r1", "P1", "ehr"));
    Delivery inHand = journal.deliveryQueue().claim("ehr").orElseThrow();

    journal.analysisQueue().requeue(id, OPERATOR);
    finish(report("r1", "P1", "ehr").stating(Finding.AFL));
    assertThat(journal.deliveryQueue().claim("ehr")).isEmpty();
    end(inHand, State.PENDING, "503");

    assertThat(journal.reports().search(ReportQuery.latest(10)))
        .extracting(StoredReport::version)
        .containsExactly(2);
    assertThat(journal.reports().versions("r1"))
        .extracting(ReportVersion::version)
        .containsExactly(1, 2);
    assertThat(journal.deliveryQueue().claim("ehr").orElseThrow().version()).isEqualTo(2);
    assertThat(journal.deliveries().ofMessage(id))
        .extracting(Delivery::state)
        .containsExactly(State.CANCELLED, State.PENDING);
    assertThat(journal.deliveryQueue().replay(inHand.id(), OPERATOR)).isFalse();
  }

  @Test
  void parkedDeliveriesAreReplayedByFilterWithTheirAttemptsKept() {
    long id = analysed("a", report("r1", "P1", "ehr", "pacs"));
    analysed("b", report("r2", "P2", "ehr"));
    end("ehr", State.PARKED, "HTTP 422: 100% wrong");
    end("ehr", State.PARKED, "HTTP 403: 100 times no");
    end("pacs", State.PARKED, "100% wrong");

    int replayed =
        journal
            .stalled()
            .replay(
                journal
                    .stalled()
                    .all(
                        Stalled.Kind.DELIVERY,
                        new ParkedFilter("ehr", null, "100% WRONG", null, null)),
                OPERATOR);
    Delivery delivery = end("ehr", State.DELIVERED, "201");

    assertThat(replayed).isEqualTo(1);
    assertThat(journal.deliveries().attempts(delivery.id()))
        .extracting(Attempt::answer)
        .containsExactly("HTTP 422: 100% wrong", "201");
    assertThat(journal.stalled().all(Stalled.Kind.DELIVERY, ParkedFilter.ALL)).hasSize(2);
    assertThat(journal.audit().search(new Audit.Query(null, null, id, "P1", null, null, null, 10)))
        .extracting(AuditEntry::action, entry -> entry.actor().name())
        .containsExactly(
            tuple(AuditAction.DELIVER, "ecg-gateway"),
            tuple(AuditAction.REPLAY, "operator"),
            tuple(AuditAction.RECEIVE, "CART"));
  }

  @Test
  void workThatIsNoLongerHeldComesDueAgainAndCountsAsAnotherStart() throws IOException {
    journal.close();
    journal = open(Duration.ofMillis(200));
    store("a", "P1");
    journal.analysisQueue().drop(journal.analysisQueue().claim(9).orElseThrow());

    Optional<Claim> again =
        await()
            .until(
                () -> {
                  journal.renewLeases();
                  return journal.analysisQueue().claim(9);
                },
                Optional::isPresent);

    assertThat(again.orElseThrow().starts()).isEqualTo(2);
  }

  @Test
  void searchTakesItsWordsAsTextAndPages() {
    long odd = store("a", "50%_'; --\0");
    long first = store("b", "50-1");
    long second = store("c", "Ü50-2");

    assertThat(search("50%_", null, null)).containsExactly(odd);
    assertThat(search("ü50 TESTPERSON", null, null)).containsExactly(second);
    assertThat(search("50", null, second)).containsExactly(first, odd);
    assertThat(search(null, MessageStatus.PARKED, null)).isEmpty();
    finish(report("r1", "x", "ehr"));
    end("ehr", State.PARKED, "no");
    assertThat(search(null, MessageStatus.PARKED, null)).containsExactly(odd);
    assertThat(
            journal
                .messages()
                .search(
                    new MessageQuery(
                        null,
                        null,
                        Door.DICOM,
                        StatementCode.AF,
                        ReadingClass.ABNORMAL,
                        null,
                        null,
                        null,
                        9)))
        .hasSize(1);
    assertThat(
            journal
                .messages()
                .search(
                    new MessageQuery(
                        null, null, null, StatementCode.AFL, null, null, null, null, 9)))
        .isEmpty();
  }

  @Test
  void reportsAreFoundByTheirOwnPatientAndTimeOnly() {
    analysed("a", report("r1", "P1"));
    analysed("b", report("r2", "P11"));
    analysed("c", report("r3", "9".repeat(5000)));
    Instant recorded = Entries.RECORDED;

    assertThat(
            reports(
                new ReportQuery(
                    null, null, Ecgs.SYSTEM, "P1", null, null, List.of(), null, null, null, 9)))
        .containsExactly("r1");
    assertThat(
            reports(
                new ReportQuery(null, null, "", "P1", null, null, List.of(), null, null, null, 9)))
        .isEmpty();
    assertThat(
            reports(
                new ReportQuery(
                    null, "P11", null, null, null, null, List.of(), null, null, null, 9)))
        .containsExactly("r2");
    assertThat(
            reports(
                new ReportQuery(
                    null, "Patient/P11", null, null, null, null, List.of(), null, null, null, 9)))
        .isEmpty();
    assertThat(
            reports(
                new ReportQuery(
                    null, null, null, null, recorded, null, List.of(), null, null, null, 2)))
        .containsExactly("r3", "r2");
    assertThat(
            journal
                .reports()
                .count(
                    new ReportQuery(
                        null, null, null, null, null, recorded, List.of(), null, null, null, 9)))
        .isZero();
  }

  @Test
  void retentionRemovesWhatWasDeliveredAndNothingElse() {
    long delivered = analysed("delivered", report("r1", "P1", "a"));
    long half = analysed("half", report("r2", "P1", "b", "down"));
    long parked = analysed("parked", report("r3", "P1", "c"));
    long nowhere = analysed("nowhere", report("r4", "P1"));
    long skipped =
        journal.inbox().store(message("skipped", "P1", new byte[1], MessageStatus.SKIPPED)).id();
    long crashed =
        journal.inbox().store(message("crashed", "P1", new byte[1], MessageStatus.PARKED)).id();
    long queued = store("queued", "P1");
    Instant beforeDelivery = Instant.now();
    end("a", State.DELIVERED, "201");
    end("b", State.DELIVERED, "201");
    end("c", State.PARKED, "422");
    Instant later = Instant.now().plusSeconds(60);

    assertThat(journal.purge().delivered(beforeDelivery)).isZero();
    assertThat(journal.purge().delivered(later)).isEqualTo(1);
    assertThat(search(null, null, null))
        .containsExactly(queued, crashed, skipped, nowhere, parked, half);
    assertThat(journal.reports().fhir("r1")).isEmpty();
    assertThat(journal.audit().search(Audit.Query.latest(1)))
        .extracting(AuditEntry::action, AuditEntry::message)
        .containsExactly(tuple(AuditAction.DELETE, delivered));

    journal.purge().unsent(later);
    journal.purge().audit(later);
    assertThat(search(null, null, null)).containsExactly(queued, crashed, parked, half);
    assertThat(journal.audit().search(Audit.Query.latest(1))).isEmpty();
  }

  long store(String messageId, String patient) {
    return journal.inbox().store(message(messageId, patient)).id();
  }

  long analysed(String messageId, Entries.Planned report) {
    long id = store(messageId, report.content().patient().id());
    finish(report);
    return id;
  }

  StoredMessage find(long id) {
    return journal.messages().find(id).orElseThrow();
  }

  private void finish(Entries.Planned report) {
    Claim claim = journal.analysisQueue().claim(9).orElseThrow();
    journal.analysisQueue().finish(claim, report.result(journal, claim.message().id()));
  }

  Delivery end(String destination, State state, String answer) {
    return end(journal.deliveryQueue().claim(destination).orElseThrow(), state, answer);
  }

  private Delivery end(Delivery delivery, State state, String answer) {
    Instant now = Instant.now();
    journal
        .deliveryQueue()
        .finish(
            delivery,
            new Attempt(now, 1, "TEST", answer),
            Delivery.Reach.PERHAPS,
            new DeliveryQueue.Next(state, now, null));
    return delivery;
  }

  private List<Long> search(String text, MessageStatus status, Long before) {
    return journal
        .messages()
        .search(new MessageQuery(text, status, null, null, null, null, null, before, 50))
        .stream()
        .map(StoredMessage::id)
        .toList();
  }

  private List<String> reports(ReportQuery query) {
    return journal.reports().search(query).stream().map(StoredReport::id).toList();
  }

  static <T> List<T> together(int count, Callable<T> work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(Collections.nCopies(count, work))) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
