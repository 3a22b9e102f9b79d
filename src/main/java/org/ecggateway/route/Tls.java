package org.ecggateway.route;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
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
    return new PemKeyCertOptions()
        .setCertValue(read(certificate))
        .setKeyValue(read(key))
        .getKeyManagerFactory(null)
        .getKeyManagers();
  }

  private TrustManager @Nullable [] trustManagers() throws Exception {
    return ca == null
        ? null
        : new PemTrustOptions()
            .addCertValue(read(ca))
            .getTrustManagerFactory(null)
            .getTrustManagers();
  }

  private static Buffer read(Path file) throws IOException {
    return Buffer.buffer(Files.readAllBytes(file));
  }
}
