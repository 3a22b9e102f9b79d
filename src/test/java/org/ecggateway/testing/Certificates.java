package org.ecggateway.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ecggateway.net.Tls;

/** A certificate authority in a folder, run by OpenSSL. */
public record Certificates(Path folder, String name) {
  public static Certificates authority(Path folder, String name) {
    Certificates authority = new Certificates(folder, name);
    authority.make(name, List.of());
    return authority;
  }

  public Path ca() {
    return folder.resolve(name + ".crt");
  }

  /** A certificate for 127.0.0.1 with this common name, trusting this authority. */
  public Tls issue(String commonName) {
    return issue(commonName, "IP:127.0.0.1");
  }

  public Tls issue(String commonName, String alternativeName) {
    make(
        commonName,
        List.of(
            "-CA",
            ca().toString(),
            "-CAkey",
            folder.resolve(name + ".key").toString(),
            "-addext",
            "subjectAltName=" + alternativeName,
            "-addext",
            "basicConstraints=CA:FALSE"));
    return new Tls(folder.resolve(commonName + ".crt"), folder.resolve(commonName + ".key"), ca());
  }

  /** One that ended yesterday. */
  public Tls expired(String commonName) {
    Tls tls = issue(commonName);
    Run run =
        Run.of(
            Outside.tool("openssl"),
            "x509",
            "-in",
            tls.certificate().toString(),
            "-signkey",
            tls.key().toString(),
            "-days",
            "-1",
            "-out",
            tls.certificate().toString());
    assertThat(run.status()).as(run.err()).isZero();
    return tls;
  }

  private void make(String commonName, List<String> more) {
    List<String> command = new ArrayList<>(List.of(Outside.tool("openssl")));
    command.addAll(
        List.of(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-384 -nodes -days 2".split(" ", -1)));
    command.addAll(
        List.of(
            "-subj",
            "/CN=" + commonName,
            "-keyout",
            commonName + ".key",
            "-out",
            commonName + ".crt"));
    command.addAll(more);
    Run run = Run.of(new ProcessBuilder(command).directory(folder.toFile()));
    assertThat(run.status()).as(run.err()).isZero();
  }
}
