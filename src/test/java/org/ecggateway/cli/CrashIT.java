package org.ecggateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.awaitility.core.ConditionFactory;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.net.StoreClient;
import org.ecggateway.testing.Ecgs;
import org.ecggateway.testing.GatewayProcess;
import org.ecggateway.testing.PostgresCluster;
import org.ecggateway.testing.ScriptedServer;
import org.ecggateway.testing.ScriptedServer.Reply;
import org.ecggateway.testing.ScriptedServer.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * kill -9 under load, with an EHR that fails on and off. {@code -Decg.kills=20} is the long form.
 */
class CrashIT {
  private static final int KILLS = Integer.getInteger("ecg.kills", 1);
  private static final ConditionFactory SOON =
      await()
          .atMost(Duration.ofMinutes(10))
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(3));

  private final long seed = Long.getLong("ecg.seed", 1);
  private final Random moments = new Random(seed);
  private final Random faults = new Random(seed);
  private final AtomicReferenceArray<GatewayProcess> gateways = new AtomicReferenceArray<>(2);
  private final ExecutorService carts = Executors.newCachedThreadPool();
  private final List<Future<?>> sending = new ArrayList<>();
  private final AtomicInteger patients = new AtomicInteger();
  private final Queue<String> acknowledged = new ConcurrentLinkedQueue<>();

  /** The EHR's reports: from the condition under which each was created, to its patient. */
  private final Map<String, String> chart = new ConcurrentHashMap<>();

  @AutoClose private final ScriptedServer ehr = new ScriptedServer().answers(this::unsteadily);
  @TempDir Path folder;
  private volatile boolean finishing;

  @Test
  void everyAcknowledgedEcgHasExactlyOneReport() throws Exception {
    start(0, "");
    sendTo(0);
    sendTo(0);

    for (int i = 0; i < KILLS; i++) {
      awaitARandomMoment();
      gateways.get(0).kill();
      start(0, "");
    }

    assertExactlyOneReportEach();
  }

  @Test
  void soTooWithTwoGatewaysOnADatabaseThatCrashes() throws Exception {
    PostgresCluster cluster = PostgresCluster.shared();
    String journal =
        "journal: {url: \"%s\", user: ecg, lease: 3s}\n"
            .formatted(cluster.url(cluster.newDatabase()));
    start(0, journal);
    start(1, journal);
    sendTo(0);
    sendTo(1);

    for (int i = 0; i < KILLS; i++) {
      awaitARandomMoment();
      if (i % 5 == 0) {
        cluster.crash();
        cluster.start();
        awaitARandomMoment();
      }
      gateways.get(1).kill();
      // It stays dead the last time, so the other must take over what it held.
      if (i < KILLS - 1) {
        start(1, journal);
      }
    }

    assertExactlyOneReportEach();
  }

  @AfterEach
  void stop() {
    carts.shutdownNow();
    for (int i = 0; i < gateways.length(); i++) {
      if (gateways.get(i) != null) {
        gateways.get(i).close();
      }
    }
  }

  private void start(int node, String journal) {
    String yaml =
        """
        destinations:
          ehr: {type: fhir, url: "%s", retry: {first: 10ms, longest: 100ms}}
          files: {type: folder, path: ../reports}
        """
            .formatted(ehr.url("/fhir"));
    gateways.set(node, GatewayProcess.start(folder.resolve("node" + node), journal + yaml));
  }

  /** Some way into the acknowledgements and the deliveries both, so that every stage is busy. */
  private void awaitARandomMoment() {
    int acknowledgements = acknowledged.size() + 1 + moments.nextInt(30);
    int requests = ehr.requests().size() + moments.nextInt(15);
    SOON.until(() -> acknowledged.size() >= acknowledgements && ehr.requests().size() >= requests);
  }

  /** Like a cart, it sends an ECG until somebody acknowledges it, and then the next. */
  private void sendTo(int node) {
    Callable<Void> cart =
        () -> {
          while (!finishing) {
            String patient = "P" + patients.incrementAndGet();
            DicomObject ecg = DicomObject.parse(Ecgs.dicom(patient));
            SOON.until(() -> store(gateways.get(node), ecg) || store(gateways.get(0), ecg));
            acknowledged.add(patient);
            SOON.until(() -> finishing || acknowledged.size() - chart.size() < 60);
          }
          return null;
        };
    sending.add(carts.submit(cart));
  }

  private static boolean store(GatewayProcess gateway, DicomObject ecg) {
    if (!gateway.alive()) {
      return false;
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.port("dicom"))) {
      socket.setSoTimeout(60_000);
      return StoreClient.store(socket, "CART", "ECG_GATEWAY", ecg).succeeded();
    } catch (IOException | DicomException e) {
      return false;
    }
  }

  /** It may be down, fail before it commits, or commit and then hang up without a word. */
  private Reply unsteadily(Request request) {
    int fate = finishing ? -1 : faults.nextInt(12);
    if (fate == 0 || fate == 1) {
      return Reply.of(fate == 0 ? 503 : 500, "");
    }
    String condition =
        request.json().at("/entry/0/request/ifNoneExist").asText(UUID.randomUUID().toString());
    chart.putIfAbsent(condition, patientOf(request.json()));
    return fate == 2 ? Reply.of(0, "") : Reply.created(request);
  }

  private void assertExactlyOneReportEach() throws Exception {
    finishing = true;
    for (Future<?> cart : sending) {
      cart.get();
    }
    await()
        .atMost(Duration.ofMinutes(5))
        .untilAsserted(
            () -> {
              assertThat(chart.values()).containsExactlyInAnyOrderElementsOf(acknowledged);
              assertThat(filed()).containsExactlyInAnyOrderElementsOf(acknowledged);
              assertThat(
                      gateways
                          .get(0)
                          .get("/q/metrics")
                          .body()
                          .lines()
                          .filter(line -> line.matches("ecg_queue_(depth|parked).*")))
                  .hasSize(6)
                  .allMatch(line -> line.endsWith(" 0.0"));
            });
    System.out.printf(
        "%d kills, seed %d: %d ECGs acknowledged, %d reports from %d requests%n",
        KILLS, seed, acknowledged.size(), chart.size(), ehr.requests().size());
  }

  private List<String> filed() throws IOException {
    List<String> filed = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (File file :
        folder.resolve("reports").toFile().listFiles((parent, name) -> name.endsWith(".json"))) {
      filed.add(patientOf(json.readTree(file)));
    }
    return filed;
  }

  private static String patientOf(JsonNode transaction) {
    return transaction.at("/entry/0/resource/subject/identifier/value").asText();
  }
}
