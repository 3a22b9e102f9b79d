package org.ecggateway.route;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where a destination's reports go, and by which protocol. */
public sealed interface Target {
  /** The word that the configuration has under {@code type}. */
  String type();

  /** For people to read. */
  String address();

  record Fhir(URI url, Credentials credentials, @Nullable Tls tls, Duration timeout)
      implements Target {
    @Override
    public String type() {
      return "fhir";
    }

    @Override
    public String address() {
      return url.toString();
    }
  }

  /** The four names are MSH-3 to MSH-6, and may be empty. */
  record Mllp(
      Peer peer,
      String sendingApplication,
      String sendingFacility,
      String receivingApplication,
      String receivingFacility)
      implements Target {
    @Override
    public String type() {
      return "mllp";
    }

    @Override
    public String address() {
      return peer.host() + ":" + peer.port();
    }
  }

  record Dicom(Peer peer, String callingAe, String calledAe) implements Target {
    @Override
    public String type() {
      return "dicom";
    }

    @Override
    public String address() {
      return calledAe + "@" + peer.host() + ":" + peer.port();
    }
  }

  record Folder(Path path) implements Target {
    @Override
    public String type() {
      return "folder";
    }

    @Override
    public String address() {
      return path.toString();
    }
  }
}
