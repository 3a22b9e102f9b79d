package org.ecggateway.outbound.fhir;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ecggateway.route.Tls;
import org.jspecify.annotations.Nullable;

/** Requests that end in time, whose answers are bounded, and that follow no redirect. */
final class Http {
  private static final int LARGEST_ANSWER = 16 << 20;

  private final @Nullable Tls tls;
  private @Nullable HttpClient client;

  Http(@Nullable Tls tls) {
    this.tls = tls;
  }

  Answer send(HttpRequest request, Duration timeout) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> pending =
        client()
            .sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    part ->
                        part.filter(bytes -> body.size() < LARGEST_ANSWER)
                            .ifPresent(body::writeBytes)));
    try {
      HttpResponse<Void> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return new Answer(response.statusCode(), response.headers(), body.toByteArray());
    } catch (TimeoutException e) {
      throw new HttpTimeoutException(
          request.uri().getAuthority() + " did not answer within " + timeout.toMillis() + " ms");
    } catch (ExecutionException e) {
      throw new IOException(request.uri().getAuthority() + ": " + describe(e.getCause()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The gateway stopped before the answer came");
    } finally {
      if (!pending.isDone()) {
        pending.cancel(true);
      }
    }
  }

  private static String describe(@Nullable Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "unknown host";
      }
    }
    return fault instanceof ConnectException ? "cannot connect" : String.valueOf(fault);
  }

  /** Made late, because setting up TLS would slow the gateway's start. */
  private synchronized HttpClient client() throws IOException {
    if (client == null) {
      HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
      client = (tls == null ? builder : builder.sslContext(tls.context())).build();
    }
    return client;
  }
}
