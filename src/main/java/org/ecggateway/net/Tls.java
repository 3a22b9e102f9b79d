package org.ecggateway.net;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.impl.KeyStoreHelper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of one end of a TLS connection.
 *
 * @param certificate this end's own chain; on a sender it makes the TLS mutual
 * @param ca whom this end trusts. On a listener it makes the TLS mutual; a sender without it trusts
 *     whom the JVM trusts
 */
public record Tls(@Nullable Path certificate, @Nullable Path key, @Nullable Path ca) {
  /** Reads the files. */
  public SSLContext context() throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keyManagers(), trustManagers(), null);
      return context;
    } catch (Exception e) {
      throw new IOException("the TLS files cannot be used: " + e.getMessage(), e);
    }
  }

  private KeyManager @Nullable [] keyManagers() throws Exception {
    if (certificate == null || key == null) {
      return null;
    }
    return new KeyStoreHelper(own(certificate, key), KeyStoreHelper.DUMMY_PASSWORD, null)
        .getKeyMgr();
  }

  /** Vert.x reads every form of PEM key, as it does for the HTTP listener; the JDK reads one. */
  private static KeyStore own(Path certificate, Path key) throws Exception {
    return KeyStoreHelper.loadKeyCert(List.of(read(key)), List.of(read(certificate)));
  }

  /** This end's key with its chain, if it has one. */
  public Optional<KeyStore.PrivateKeyEntry> identity() throws Exception {
    if (certificate == null || key == null) {
      return Optional.empty();
    }
    KeyStore own = own(certificate, key);
    return Optional.of(
        (KeyStore.PrivateKeyEntry)
            own.getEntry(
                own.aliases().nextElement(),
                new KeyStore.PasswordProtection(KeyStoreHelper.DUMMY_PASSWORD.toCharArray())));
  }

  /** Those in {@code ca}. */
  public List<Certificate> authorities() throws IOException, CertificateException {
    if (ca == null) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(ca)) {
      return List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
    }
  }

  private TrustManager @Nullable [] trustManagers() throws Exception {
    if (ca == null) {
      return null;
    }
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    for (Certificate authority : authorities()) {
      trusted.setCertificateEntry("ca" + trusted.size(), authority);
    }
    if (trusted.size() == 0) {
      throw new IOException(ca + " holds no certificate");
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(trusted);
    return factory.getTrustManagers();
  }

  private static Buffer read(Path file) throws IOException {
    return Buffer.buffer(Files.readAllBytes(file));
  }
}
