package org.ecggateway.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.format.Content;
import org.ecggateway.journal.audit.Audit;
import org.ecggateway.journal.stored.AuditAction;
import org.ecggateway.journal.stored.RegisterChange;
import org.ecggateway.testing.Daemon;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.His;
import org.ecggateway.testing.Run;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same queries, by findscu, to the gateway and to DCMTK's own worklist server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WorklistTest {
  private static final String STEP = "ScheduledProcedureStepSequence[0].";

  /** Number, name, ward and start. */
  private static final List<List<String>> ORDERS =
      List.of(
          List.of("1", "Testperson^Ann", "WARD3", "20240305100000"),
          List.of("2", "Tester^Bob", "WARD3", "20240305233000"),
          List.of("3", "Müller^Jörg", "ICU", "20240306080000"),
          List.of("44", "Other^Ann", "ICU", "20240310120000"));

  private TestGateway gateway;
  private Daemon reference;
  private int referencePort;
  private Path folder;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    gateway =
        new TestGateway(folder)
            .start(
                "register: {}\nlisteners: {dicom: {port: 0, callingAe: [CART]}, mllp: {enabled: no}}\nroutes: [{name: all, timeZone: UTC}]\n");
    Path items = Files.createDirectories(folder.resolve("worklists/ECG_GATEWAY"));
    Files.createFile(items.resolve("lockfile"));
    for (List<String> order : ORDERS) {
      String details = order.get(1) + "||19540101|F";
      send(His.adt("A01", "20240305080000", order.get(0), details, order.get(2)));
      send(His.order("NW", "O" + order.get(0), order.get(0), details, order.get(3), "R"));
      Files.write(
          items.resolve(order.get(0) + ".wl"),
          Dcmtk.convert(
              """
    (0008,0005) CS [ISO_IR 100]
    (0010,0010) PN [%s]
    (0010,0020) LO [%s]
    (0010,0030) DA [19540101]
    (0040,0100) SQ
    (fffe,e000) na
    (0008,0060) CS [ECG]
    (0040,0001) AE [CART]
    (0040,0002) DA [%s]
    (0040,0003) TM [%s]
    (fffe,e00d) na
    (fffe,e0dd) na
    """
                  .formatted(
                      order.get(1),
                      order.get(0),
                      order.get(3).substring(0, 8),
                      order.get(3).substring(8))
                  .getBytes(ISO_8859_1),
              "dump2dcm",
              "-g",
              "+te"));
    }
    send(His.order("GONE", "5"));
    send(His.order("CA", "GONE", "5", His.ANN, "20240305100500", "R"));
    referencePort = Daemon.freePort();
    reference =
        Daemon.start(
            folder,
            referencePort,
            "wlmscpfs",
            "-dfr",
            "-csk",
            "-dfp",
            folder.resolve("worklists"),
            referencePort);
  }

  @AfterAll
  void stop() {
    Optional.ofNullable(reference).ifPresent(Daemon::close);
    gateway.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PatientName=|1 2 3 44",
        "PatientName=*|1 2 3 44",
        "PatientName=Test*|1 2",
        "PatientName=*^Ann|1 44",
        "PatientName=Teste?^Bob|2",
        "PatientName=Tester|''",
        "PatientID=4|''",
        "PatientID=44|44",
        "PatientBirthDate=19540101|1 2 3 44",
        "PatientBirthDate=19550101-|''",
        "@Modality=ECG|1 2 3 44",
        "@Modality=CT|''",
        "@ScheduledStationAETitle=CART|1 2 3 44",
        "@ScheduledProcedureStepStartDate=20240305|1 2",
        "@ScheduledProcedureStepStartDate=20240306-|3 44",
        "@ScheduledProcedureStepStartDate=-20240306|1 2 3",
        "@ScheduledProcedureStepStartTime=090000-130000|1 44",
        "@ScheduledProcedureStepStartDate=20240305-20240306 @ScheduledProcedureStepStartTime=110000-090000|2 3"
      })
  void itMatchesAsTheReferenceDoes(String keys, String expected) throws IOException {
    String[] query = keys.replace("@", STEP).split(" ", -1);

    assertThat(patients(gateway.port("dicom"), query))
        .isEqualTo(expected)
        .isEqualTo(patients(referencePort, query));
  }

  @Test
  void aWardIsListedInTheCallersCharacterSetAndAudited() throws IOException {
    assertThat(patients(gateway.port("dicom"), "CurrentPatientLocation=ICU*")).isEqualTo("3 44");
    for (String set : List.of("ISO_IR 100", "ISO_IR 192")) {
      Path answer =
          find(gateway.port("dicom"), "PatientID=3", "PatientName=", "SpecificCharacterSet=" + set)
              .get(0);
      assertThat(new String(Files.readAllBytes(answer), set.endsWith("100") ? ISO_8859_1 : UTF_8))
          .contains(set, "Müller^Jörg");
    }
    assertThat(gateway.journal().audit().search(Audit.Query.latest(1)))
        .singleElement()
        .matches(
            entry -> entry.action() == AuditAction.SEARCH && "CART".equals(entry.actor().name()));
  }

  @Test
  void aCallerThatIsNotListedGetsNothing() {
    Run run =
        Dcmtk.run(
            "findscu",
            "-W",
            "-aet",
            "STRANGER",
            "-aec",
            "ECG_GATEWAY",
            "-k",
            "PatientName",
            "127.0.0.1",
            "" + gateway.port("dicom"));

    assertThat(run.out() + run.err()).contains("Rejected").doesNotContain("Testperson");
  }

  @Test
  void anOrderFollowsAMergeThatNamesItsIssuerInAnotherWay(@TempDir Path own) throws IOException {
    try (TestGateway site =
        new TestGateway(own)
            .start(
                """
        register: {}
        listeners: {dicom: {port: 0}, mllp: {enabled: no}}
        routes: [{name: all, issuers: {GENERAL: "urn:oid:1.2.3", GEN: "urn:oid:1.2.3"}}]
        """)) {
      for (String message :
          List.of(
              His.admit("7"),
              His.order("O7", "7"),
              His.adt("A40", "20240305110000", "8", His.ANN, "WARD3").replace("GENERAL", "GEN")
                  + "MRG|7^^^GEN^MR\r")) {
        assertThat(site.send(Sent.MLLP, message.getBytes(UTF_8)).accepted()).isTrue();
      }

      assertThat(patients(site.port("dicom"))).isEqualTo("8");
    }
  }

  @Test
  void aTypedNumberIsMendedBeforeItIsLookedUp(@TempDir Path own) throws IOException {
    try (TestGateway site =
        new TestGateway(own)
            .start(
                """
        register: {}
        listeners: {dicom: {port: 0}, mllp: {enabled: no}}
        routes: [{name: all, patientId: {match: "0*([0-9]+)", use: "$1"}}]
        """)) {
      for (String number : List.of("7", "70")) {
        assertThat(site.send(Sent.MLLP, His.order("O" + number, number).getBytes(UTF_8)).accepted())
            .isTrue();
      }

      assertThat(patients(site.port("dicom"), "PatientID=0007")).isEqualTo("7");
      assertThat(patients(site.port("dicom"), "PatientID=7*")).isEqualTo("7 70");
    }
  }

  @Test
  void aCancelledQueryEndsEarly(@TempDir Path own) {
    try (TestGateway busy =
        new TestGateway(own)
            .start("register: {}\nlisteners: {dicom: {port: 0}, mllp: {enabled: no}}\n")) {
      busy.journal()
          .register()
          .apply(
              IntStream.range(0, 2000)
                  .mapToObj(
                      i ->
                          new RegisterChange(
                              ProcessingId.P,
                              List.of(),
                              List.of(),
                              ((Content.Orders)
                                      Content.of(
                                          His.order("O" + i, "P" + i).getBytes(UTF_8),
                                          ZoneOffset.UTC))
                                  .orders()))
                  .toList());
      Run run =
          Dcmtk.run(
              "findscu",
              "-v",
              "-W",
              "--cancel",
              "1",
              "-aec",
              "ECG_GATEWAY",
              "-k",
              "PatientID",
              "127.0.0.1",
              "" + busy.port("dicom"));

      assertThat(run.status()).isZero();
      assertThat(run.out() + run.err()).containsPattern("Final Find Response \\(Cancel");
    }
  }

  private void send(String hl7) {
    assertThat(gateway.send(Sent.MLLP, hl7.getBytes(UTF_8)).accepted()).isTrue();
  }

  private String patients(int port, String... keys) throws IOException {
    List<String> numbers = new ArrayList<>();
    for (Path answer : find(port, keys)) {
      numbers.add(DicomObject.parse(Files.readAllBytes(answer)).dataSet().string(Tag.PATIENT_ID));
    }
    return numbers.stream().sorted().collect(Collectors.joining(" "));
  }

  private List<Path> find(int port, String... keys) throws IOException {
    Path answers = Files.createTempDirectory(folder, "answers");
    Run run =
        Dcmtk.run(
            "findscu",
            Stream.of(
                    Stream.of(
                        "-W",
                        "-X",
                        "-od",
                        answers.toString(),
                        "-aet",
                        "CART",
                        "-aec",
                        "ECG_GATEWAY",
                        "-k",
                        "PatientID"),
                    Stream.of(keys).flatMap(key -> Stream.of("-k", key)),
                    Stream.of("127.0.0.1", "" + port))
                .flatMap(each -> each)
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    try (Stream<Path> files = Files.list(answers)) {
      return files.toList();
    }
  }
}
