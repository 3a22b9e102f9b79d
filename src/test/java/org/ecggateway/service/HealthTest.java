package org.ecggateway.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ecggateway.service.TestGateway.SOON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.ecg.Origin;
import org.ecggateway.inbound.MessageBuffer;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.inbound.RefusedException;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.testing.Certificates;
import org.ecggateway.testing.Daemon;
import org.ecggateway.testing.Ecgs;
import org.ecggateway.testing.Outside;
import org.ecggateway.testing.PostgresCluster;
import org.ecggateway.testing.Run;
import org.ecggateway.testing.ScriptedServer;
import org.ecggateway.testing.ScriptedServer.Reply;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Health means that work is getting through, and nothing is refused without a trace. */
class HealthTest {
  @AutoClose private final ScriptedServer ehr = new ScriptedServer();
  @TempDir Path folder;
  private TestGateway gateway;

  @BeforeEach
  void prepare() {
    gateway = new TestGateway(folder);
  }

  @AfterEach
  void stop() {
    gateway.close();
  }

  @Test
  void aDestinationThatRefusesIsNotUpEvenAfterARestartUntilItTakesAReport() {
    ehr.answers(request -> Reply.outcome(422, "invalid", "No"));
    String yaml = "destinations:\n" + TestGateway.fhir("ehr", ehr, "");
    gateway.start(yaml).settled(gateway.send("P1"));

    SOON.until(() -> state("ehr") == Health.State.REFUSING);
    gateway.start(yaml);
    assertThat(gauge("ecg.destination.up", "destination", "ehr")).isZero();

    ehr.answers(Reply::created);
    gateway.send("P2");
    SOON.until(() -> gauge("ecg.destination.up", "destination", "ehr") == 1);
  }

  @Test
  void aDestinationThatKnowsNoPatientIsRefusingThoughOneUnknownPatientIsNot() {
    ehr.answers(request -> Reply.outcome(404, "not-found", "No such Patient"));
    gateway.start("destinations:\n" + TestGateway.fhir("ehr", ehr, ""));
    Receipt first = gateway.send("P0");
    SOON.until(() -> gateway.attempts(first).size() > 6);
    assertThat(state("ehr")).isEqualTo(Health.State.UP);

    List.of("P1", "P2", "P3", "P4").forEach(gateway::send);

    SOON.until(() -> state("ehr") == Health.State.REFUSING);
  }

  @Test
  void whatWaitsForARenamedDestinationHasMetricsAfterARestart() {
    ehr.answers(request -> Reply.of(503, ""));
    gateway.start("destinations:\n" + TestGateway.fhir("old", ehr, ""));
    gateway.until(gateway.send("P1"), message -> message.pending() == 1);

    gateway.start("destinations:\n" + TestGateway.fhir("new", ehr, ""));

    assertThat(gauge("ecg.queue.depth", "destination", "old")).isOne();
    assertThat(gauge("ecg.destination.up", "destination", "old")).isZero();
  }

  @Test
  void aPausedQueueWaitsAcrossARestartAndWhenFullClosesOnlyItsOwnRoute() {
    String yaml =
        """
        journal: {maxQueue: 2}
        destinations: {a: {type: folder, path: a}, b: {type: folder, path: b}}
        routes: [{name: ward, match: {callingAe: WARD}, destinations: [a]}, {name: rest, destinations: [b]}]
        """;
    Origin ward = Sent.dicom("WARD", "ECG");
    gateway.start(yaml).operations().pause("a", true, TestGateway.OPERATOR);
    gateway.start(yaml);
    List.of("P1", "P2")
        .forEach(
            id ->
                gateway.until(
                    gateway.send(ward, Ecgs.dicom(id)), message -> message.pending() == 1));
    SOON.until(() -> gauge("ecg.route.open", "route", "ward") == 0);

    assertThat(gateway.send(ward, Ecgs.dicom("P3")).kind()).isEqualTo(Receipt.Kind.RETRY_LATER);
    assertThat(gateway.settled(gateway.send("P4")).delivered()).isOne();
    assertThat(gateway.health().ready()).isTrue();
    assertThat(state("a")).isEqualTo(Health.State.PAUSED);
    assertThat(gateway.denials()).singleElement().asString().contains("queue for a is full");

    gateway.operations().pause("a", false, TestGateway.OPERATOR);
    SOON.until(() -> gateway.send(ward, Ecgs.dicom("P3")).accepted());
  }

  @Test
  void aMessageThatIsRefusedWhileItArrivesIsCountedAuditedAndShown() {
    gateway.start("");
    byte[] block = new byte[1 << 20];
    try (MessageBuffer buffer = gateway.intake().buffer(Sent.dicom("HOLTER", "ECG"))) {
      while (!buffer.refused()) {
        buffer.write(block);
      }
      assertThatThrownBy(buffer::bytes).isInstanceOf(RefusedException.class);
    }

    assertThat(gateway.denials()).singleElement().asString().contains("larger than the limit");
    assertThat(gateway.health().refusals())
        .singleElement()
        .matches(one -> one.origin().sender().equals("HOLTER"));
  }

  @Test
  void aDatabaseThatTurnsReadOnlyMakesAnIdleGatewayUnreadyUntilItIsMended() {
    PostgresCluster cluster = PostgresCluster.shared();
    String database = cluster.newDatabase();
    gateway.start(cluster.yaml(database));

    for (String readOnly : List.of("on", "off")) {
      cluster.sql(
          "postgres",
          "alter database " + database + " set default_transaction_read_only = " + readOnly);
      cluster.sql(
          "postgres",
          "select pg_terminate_backend(pid) from pg_stat_activity where datname = '"
              + database
              + "'");
      SOON.until(
          () ->
              readOnly.equals("on")
                  ? String.valueOf(gateway.health().trouble()).contains("read-only")
                  : gateway.health().ready());
    }

    assertThat(gateway.send("P1").accepted()).isTrue();
  }

  @Test
  void theShippedAlertsPassPromtoolAndNameOnlyMetricsThatThereAre() throws IOException {
    Certificates.authority(folder, "ca");
    gateway.interpreter = new Analyzer(new ModelStore(Path.of("models"), Engine.AUTO))::analyze;
    gateway.start(
        "destinations: {ehr: {type: mllp, host: 127.0.0.1, port: %d, tls: {ca: ca.crt}}}"
            .formatted(Daemon.freePort()));
    gateway.until(gateway.send("P1"), message -> message.pending() == 1);
    List<String> named =
        Pattern.compile("ecg_[a-z_]+")
            .matcher(Files.readString(Path.of("config/alerts.yml")))
            .results()
            .map(name -> name.group().replace("_total", "").replace('_', '.'))
            .toList();

    Run run =
        Run.of(Outside.tool("promtool"), "test", "rules", "src/test/resources/alerts-test.yml");

    assertThat(run.status()).as(run.out() + run.err()).isZero();
    SOON.untilAsserted(
        () ->
            assertThat(gateway.meters().getMeters())
                .extracting(meter -> meter.getId().getName())
                .containsAll(named));
    assertThat(gauge("ecg.certificate.expiry.seconds", "certificate", "destinations.ehr.tls.ca"))
        .isBetween(86_400.0, 2 * 86_400.0);
  }

  private Health.State state(String name) {
    return gateway.health().destinations().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow()
        .state();
  }

  private double gauge(String name, String... labels) {
    return gateway.meters().get(name).tags(labels).gauge().value();
  }
}
