package org.ecggateway.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real PACS, or a cart that asks for storage commitment. It listens only once it is started. */
public final class Orthanc implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public final int port = Daemon.freePort();
  private final int http = Daemon.freePort();
  private final Path folder;
  private final String title;
  private Daemon daemon;

  public Orthanc(Path parent, String title) throws IOException {
    this.folder = Files.createDirectories(parent.resolve(title));
    this.title = title;
  }

  public Orthanc start() throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("orthanc.json"),
            """
            {"DicomPort": %d, "HttpPort": %d, "DicomAet": "%s", "RemoteAccessAllowed": false,
             "StorageDirectory": "db", "IndexDirectory": "db", "SyncStorageArea": false}
            """
                .formatted(port, http, title));
    daemon = Daemon.start(folder, http, "Orthanc", settings);
    return this;
  }

  public JsonNode get(String path) {
    return send("GET", path, new byte[0]);
  }

  public JsonNode send(String method, String path, byte[] body) {
    try {
      return new ObjectMapper().readTree(bytes(method, path, body));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] bytes(String method, String path, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + http + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    try {
      return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray()).body();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    if (daemon != null) {
      daemon.close();
    }
  }
}
