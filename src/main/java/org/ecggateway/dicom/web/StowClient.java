package org.ecggateway.dicom.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import org.ecggateway.dicom.Status;

/** Stores one file by STOW-RS. */
public final class StowClient {
  private static final int LONGEST_ANSWER = 1 << 20;
  private static final int LONGEST_QUOTE = 300;

  private StowClient() {}

  /** Posts the file. The request brings the URL of {@code /studies} and any credentials. */
  public static Status store(HttpRequest.Builder request, HttpClient http, byte[] file)
      throws IOException {
    String boundary = UUID.randomUUID().toString();
    request
        .header(
            "Content-Type", "multipart/related; type=\"application/dicom\"; boundary=" + boundary)
        .header("Accept", StowResponse.JSON)
        .POST(
            BodyPublishers.concat(
                BodyPublishers.ofString(
                    "--" + boundary + "\r\nContent-Type: application/dicom\r\n\r\n", US_ASCII),
                // Unlike ofByteArray, this does not copy the whole file first.
                BodyPublishers.fromPublisher(
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file)),
                    file.length),
                BodyPublishers.ofString("\r\n--" + boundary + "--\r\n", US_ASCII)));
    try {
      HttpResponse<InputStream> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream body = response.body()) {
        return statusOf(response.statusCode(), body.readNBytes(LONGEST_ANSWER));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for the server");
    }
  }

  private static Status statusOf(int httpStatus, byte[] body) {
    List<StowResponse.Instance> listed = listed(body);
    if (!listed.isEmpty() && (httpStatus / 100 == 2 || !listed.get(0).status().succeeded())) {
      return listed.get(0).status();
    }
    int code =
        switch (httpStatus) {
          case 401, 403 -> Status.NOT_AUTHORIZED;
          case 429, 503 -> Status.OUT_OF_RESOURCES;
          default -> Status.PROCESSING_FAILURE;
        };
    String text = new String(body, 0, Math.min(body.length, LONGEST_QUOTE), UTF_8).strip();
    return new Status(code, "HTTP " + httpStatus + (text.isEmpty() ? "" : " " + text));
  }

  private static List<StowResponse.Instance> listed(byte[] body) {
    try {
      return StowResponse.fromJson(body).instances();
    } catch (IOException notJson) {
      return List.of();
    }
  }
}
