package org.ecggateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.route.Hashes;
import org.ecggateway.testing.Daemon;
import org.ecggateway.testing.Ecgs;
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

  private Run check(String yaml, Object... more) throws IOException {
    Path config = Files.writeString(folder.resolve("gateway.yaml"), yaml);
    return InProcess.run(
        Stream.concat(Stream.of("check", "--config", config), Stream.of(more)).toArray());
  }
}
