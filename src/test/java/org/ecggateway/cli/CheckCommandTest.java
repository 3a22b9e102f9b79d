package org.ecggateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.route.Hashes;
import org.ecggateway.testing.Certificates;
import org.ecggateway.testing.Daemon;
import org.ecggateway.testing.Ecgs;
import org.ecggateway.testing.PostgresCluster;
import org.ecggateway.testing.Run;
import org.ecggateway.testing.ScriptedServer;
import org.ecggateway.testing.ScriptedServer.Reply;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @AutoClose private final ScriptedServer ehr = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void aMistakeIsNamedWithItsLineAndAFix() throws IOException {
    Run run = check("listeners:\n  dicom:\n    aeTitel: ECG\n");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("line 3", "Did you mean aeTitle?");
  }

  @Test
  void theProbeTriesEveryDestinationAndFailsIfOneDoes() throws IOException {
    ehr.answers(
        request ->
            Reply.of(200, "{\"resourceType\":\"CapabilityStatement\",\"fhirVersion\":\"4.0.1\"}"));

    Run run =
        check(
            """
        destinations:
          engine: {type: mllp, host: 127.0.0.1, port: %d}
          ehr: {type: fhir, url: "%s"}
        """
                .formatted(Daemon.freePort(), ehr.url("/fhir")),
            "--probe");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .containsPattern("FAILS +engine")
        .containsPattern("answers +ehr .*FHIR 4.0.1");
    assertThat(ehr.requests()).allMatch(request -> request.method().equals("GET"));
  }

  @Test
  void aMessageIsShownItsRouteAndWhatWouldBeSentAndNothingIs() throws IOException {
    Path file = Files.write(folder.resolve("ecg.dcm"), Ecgs.dicom("P1"));

    Run run =
        check(
            """
        destinations:
          ehr: {type: fhir, url: "%s"}
          blocks: {type: folder, path: blocks}
        routes:
          - {name: icu, match: {callingAe: "ICU*"}, destinations: [ehr]}
          - name: wards
            issuers: {"%s": "https://hospital.example.org/mrn"}
            destinations: [ehr, {to: blocks, findings: [LBBB]}]
        """
                .formatted(ehr.url("/fhir"), Ecgs.SYSTEM),
            file,
            "--calling-ae",
            "CART",
            "-o",
            folder.resolve("out"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains(
            "icu: wants callingAe is ICU*, found \"CART\"", "https://hospital.example.org/mrn|P1")
        .containsPattern("route +wards")
        .containsPattern("would send .* to ehr")
        .containsPattern("not to +blocks");
    assertThat(folder.resolve("out/ehr").toFile().list()).hasSize(1);
    assertThat(ehr.requests()).isEmpty();
  }

  @Test
  void aNewTokensHashIsWhatTheConfigurationTakes() throws IOException {
    List<String> lines = InProcess.run("credentials", "token").out().lines().toList();
    String yaml = "access: {tokens: {pacs: {token: \"%s\", roles: sender}}}";

    assertThat(Hashes.ofToken(lines.get(0))).isEqualTo(lines.get(1));
    assertThat(check(yaml.formatted(lines.get(1))).status()).isZero();
    assertThat(check(yaml.formatted(lines.get(0))).err())
        .contains("never the token itself")
        .doesNotContain(lines.get(0));
  }

  @Test
  void aCertificateThatHasEndedOrIsNotOfItsKeyFailsAndOneNearItsEndWarns() throws IOException {
    Certificates authority = Certificates.authority(folder, "ca");
    authority.issue("good");
    authority.expired("old");
    String yaml = "listeners: {mllp: {tls: {certificate: %s.crt, key: %s.key}}}";

    assertThat(check(yaml.formatted("good", "good")))
        .matches(
            run ->
                run.status() == 0
                    && run.err().contains("Warning: listeners.mllp.tls.certificate expires at"));
    assertThat(check(yaml.formatted("old", "old")))
        .matches(
            run ->
                run.status() == 1
                    && run.err().contains("expired at")
                    && !run.out().contains("is valid"));
    assertThat(check(yaml.formatted("good", "old")))
        .matches(run -> run.status() == 1 && run.err().contains("not the certificate of its key"));
    assertThat(
            check("destinations: {ehr: {type: mllp, host: h, port: 1, tls: {ca: old.crt}}}").err())
        .contains("destinations.ehr.tls.ca expired");
  }

  @Test
  void aDataFolderThatCannotBeMadeFails() throws IOException {
    Files.writeString(folder.resolve("file"), "");

    assertThat(check("data: file/data"))
        .matches(run -> run.status() == 1 && run.err().contains("cannot write"));
    assertThat(check("data: new/data").status()).isZero();
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void theProbeTriesTheDatabaseWithItsPasswordAndItsRights() throws IOException {
    PostgresCluster cluster = PostgresCluster.shared();
    String database = cluster.newDatabase();
    cluster.sql(
        database,
        "create role guarded login password 'right'; revoke create on schema public from public");
    String yaml =
        "data: data\njournal: {url: \""
            + cluster.url(database)
            + "\", user: guarded, password: %s}";

    assertThat(check(yaml.formatted("wrong"), "--probe"))
        .matches(run -> run.status() == 1 && run.out().contains("password authentication failed"));
    assertThat(check(yaml.formatted("right"), "--probe"))
        .matches(run -> run.status() == 1 && run.out().contains("may not create tables"));
    cluster.sql(database, "grant create on schema public to guarded");
    assertThat(check(yaml.formatted("right"), "--probe").status()).isZero();
  }

  private Run check(String yaml, Object... more) throws IOException {
    Path config = Files.writeString(folder.resolve("gateway.yaml"), yaml);
    return InProcess.run(
        Stream.concat(Stream.of("check", "--config", config), Stream.of(more)).toArray());
  }
}
