package org.ecggateway.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import org.ecggateway.testing.ScriptedServer.Reply;
import org.ecggateway.testing.ScriptedServer.Request;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/**
 * An OpenID Connect provider at which every browser is signed in as "browser", in the group
 * cardiology.
 */
public final class OidcProvider implements AutoCloseable {
  private final ScriptedServer server = new ScriptedServer();
  private final RsaJsonWebKey key;

  public OidcProvider() throws JoseException {
    key = RsaJwkGenerator.generateJwk(2048);
    key.setKeyId("1");
    server.answers(this::answer);
  }

  public String issuer() {
    return server.url("/realm").toString();
  }

  public String token(String user, String group, String audience, int minutes) {
    JwtClaims claims = new JwtClaims();
    claims.setIssuer(issuer());
    claims.setSubject(user);
    claims.setAudience(audience);
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture((float) minutes);
    claims.setClaim("roles", List.of(group));
    JsonWebSignature signed = new JsonWebSignature();
    signed.setPayload(claims.toJson());
    signed.setKey(key.getPrivateKey());
    signed.setKeyIdHeaderValue("1");
    signed.setAlgorithmHeaderValue("RS256");
    try {
      return signed.getCompactSerialization();
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  private Reply answer(Request request) {
    return switch (request.uri().getPath().replace("/realm/", "")) {
      case "keys" -> Reply.of(200, new JsonWebKeySet(key).toJson());
      case "authorize" ->
          new Reply(
              302,
              "",
              Map.of(
                  "Location",
                  parameter(request, "redirect_uri")
                      + "?code=1&state="
                      + parameter(request, "state")));
      case "token" ->
          request.body().contains("code_verifier=")
              ? Reply.of(
                  200,
                  "{\"id_token\":\"%1$s\",\"access_token\":\"%1$s\"}"
                      .formatted(token("browser", "cardiology", "ecg-gateway", 30)))
              : Reply.of(400, "{\"error\":\"invalid_grant\"}");
      default ->
          Reply.of(
              200,
              """
              {"issuer":"%1$s","jwks_uri":"%1$s/keys","authorization_endpoint":"%1$s/authorize","token_endpoint":"%1$s/token"}"""
                  .formatted(issuer()));
    };
  }

  private static String parameter(Request request, String name) {
    return URLDecoder.decode(
        request.uri().getRawQuery().replaceFirst(".*\\b" + name + "=([^&]*).*", "$1"), UTF_8);
  }

  @Override
  public void close() {
    server.close();
  }
}
