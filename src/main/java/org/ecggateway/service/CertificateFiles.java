package org.ecggateway.service;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.ecggateway.net.Endpoint;
import org.ecggateway.net.Tls;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Listeners;
import org.jspecify.annotations.Nullable;

/** The certificates that a configuration names, as their files were when this was made. */
public record CertificateFiles(List<CertificateFiles.Use> uses) {
  private static final Duration NEAR_THE_END = Duration.ofDays(30);

  /**
   * One file.
   *
   * @param key where the configuration names it
   * @param fault what is wrong with it whatever the date
   */
  public record Use(String key, Instant from, Instant until, @Nullable String fault) {
    @Nullable String problem(Instant now) {
      if (fault != null) {
        return key + " " + fault;
      }
      if (now.isAfter(until)) {
        return key + " expired at " + until;
      }
      return now.isBefore(from) ? key + " is not valid before " + from : null;
    }
  }

  public static CertificateFiles of(Configuration configuration) {
    return ofListeners(configuration.listeners()).and(ofDestinations(configuration));
  }

  static CertificateFiles ofListeners(Listeners listeners) {
    List<Use> uses = new ArrayList<>();
    BiConsumer<String, @Nullable Endpoint> add =
        (name, door) ->
            uses.addAll(read("listeners." + name, door == null ? null : door.tls(), "clientCa"));
    add.accept("http", listeners.http());
    add.accept("dicom", listeners.dicom());
    add.accept("mllp", listeners.mllp());
    return new CertificateFiles(uses);
  }

  static CertificateFiles ofDestinations(Configuration configuration) {
    return new CertificateFiles(
        configuration.destinations().values().stream()
            .flatMap(to -> read("destinations." + to.name(), to.target().tls(), "ca").stream())
            .toList());
  }

  CertificateFiles and(CertificateFiles others) {
    return new CertificateFiles(Stream.concat(uses.stream(), others.uses.stream()).toList());
  }

  /** Those with which no handshake can succeed. */
  public List<String> problems() {
    return uses.stream().flatMap(use -> Stream.ofNullable(use.problem(Instant.now()))).toList();
  }

  /** Those that are near their end. */
  public List<String> warnings() {
    Instant now = Instant.now();
    return uses.stream()
        .filter(use -> use.problem(now) == null && use.until().isBefore(now.plus(NEAR_THE_END)))
        .map(use -> use.key() + " expires at " + use.until())
        .toList();
  }

  private static List<Use> read(String section, @Nullable Tls tls, String trustKey) {
    List<Use> uses = new ArrayList<>();
    String own = section + ".tls.certificate";
    try {
      KeyStore.PrivateKeyEntry identity = tls == null ? null : tls.identity().orElse(null);
      if (identity != null) {
        // A chain ends with its first link to end, and a bundle of authorities with its last.
        String fault = belongTogether(identity) ? null : "is not the certificate of its key";
        Stream.of(identity.getCertificateChain())
            .map(link -> use(own, link, fault))
            .min(Comparator.comparing(Use::until))
            .ifPresent(uses::add);
      }
      (tls == null ? List.<Certificate>of() : tls.authorities())
          .stream()
              .map(one -> use(section + ".tls." + trustKey, one, null))
              .max(Comparator.comparing(Use::until))
              .ifPresent(uses::add);
    } catch (Exception e) {
      uses.add(
          new Use(
              section + ".tls", Instant.EPOCH, Instant.EPOCH, "cannot be used: " + e.getMessage()));
    }
    return uses;
  }

  private static Use use(String key, Certificate certificate, @Nullable String fault) {
    X509Certificate dates = (X509Certificate) certificate;
    return new Use(key, dates.getNotBefore().toInstant(), dates.getNotAfter().toInstant(), fault);
  }

  private static boolean belongTogether(KeyStore.PrivateKeyEntry identity)
      throws GeneralSecurityException {
    String algorithm = identity.getPrivateKey().getAlgorithm();
    Signature signature =
        Signature.getInstance(
            switch (algorithm) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> algorithm;
            });
    signature.initSign(identity.getPrivateKey());
    byte[] signed = signature.sign();
    signature.initVerify(identity.getCertificate().getPublicKey());
    try {
      return signature.verify(signed);
    } catch (SignatureException e) {
      return false; // The keys differ in length.
    }
  }
}
