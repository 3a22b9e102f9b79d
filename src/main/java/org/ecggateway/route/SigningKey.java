package org.ecggateway.route;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;

/** The private key with which SMART Backend Services signs: RSA, or EC on P-384. */
public final class SigningKey {
  private SigningKey() {}

  /** Throws an {@link IllegalArgumentException} that says how to get a usable key. */
  public static PrivateKey parse(Secret pem) {
    String body =
        pem.value().replaceAll("(?s).*-----BEGIN PRIVATE KEY-----|-----END PRIVATE KEY-----.*", "");
    for (String algorithm : List.of("RSA", "EC")) {
      try {
        PrivateKey key =
            KeyFactory.getInstance(algorithm)
                .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(body)));
        if (!(key instanceof ECPrivateKey curve)
            || curve.getParams().getOrder().bitLength() == 384) {
          return key;
        }
      } catch (GeneralSecurityException | IllegalArgumentException e) {
        // It is not of this algorithm.
      }
    }
    throw new IllegalArgumentException(
        "must be an RSA or P-384 key that begins BEGIN PRIVATE KEY, given as ${file:PATH}."
            + " `openssl pkey -in OLD -out NEW` converts one.");
  }
}
