package org.ecggateway.route;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ecggateway.net.Peer;
import org.ecggateway.net.Tls;
import org.ecggateway.report.hl7.OruReport;
import org.jspecify.annotations.Nullable;

/** Where a destination's reports go, and by which protocol. */
public sealed interface Transport {
  /** The word that the configuration has under {@code type}. */
  String type();

  /** For people to read. */
  String address();

  /** Null where there is no TLS, or none but an https URL's own. */
  default @Nullable Tls tls() {
    return null;
  }

  /**
   * A FHIR server.
   *
   * @param performer a reference to whoever is responsible for the reports, if the EHR wants one
   */
  record Fhir(
      URI url,
      Credentials credentials,
      @Nullable Tls tls,
      Duration timeout,
      Style style,
      @Nullable String performer)
      implements Transport {
    /** One transaction of several resources, or one DiagnosticReport that contains the rest. */
    public enum Style {
      TRANSACTION,
      REPORT
    }

    public Fhir(URI url, Credentials credentials, @Nullable Tls tls, Duration timeout) {
      this(url, credentials, tls, timeout, Style.TRANSACTION, null);
    }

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
      String receivingFacility,
      OruReport.Options options)
      implements Transport {
    public Mllp(
        Peer peer,
        String sendingApplication,
        String sendingFacility,
        String receivingApplication,
        String receivingFacility) {
      this(
          peer,
          sendingApplication,
          sendingFacility,
          receivingApplication,
          receivingFacility,
          OruReport.Options.DEFAULT);
    }

    public List<String> parties() {
      return List.of(sendingApplication, sendingFacility, receivingApplication, receivingFacility);
    }

    @Override
    public @Nullable Tls tls() {
      return peer.tls();
    }

    @Override
    public String type() {
      return "mllp";
    }

    @Override
    public String address() {
      return peer.host() + ":" + peer.port();
    }
  }

  /**
   * A PACS.
   *
   * @param structured whether it gets the structured report
   * @param original whether it gets the ECG itself, and so is an archive
   */
  record Dicom(Peer peer, String callingAe, String calledAe, boolean structured, boolean original)
      implements Transport {
    public Dicom(Peer peer, String callingAe, String calledAe) {
      this(peer, callingAe, calledAe, true, false);
    }

    @Override
    public @Nullable Tls tls() {
      return peer.tls();
    }

    @Override
    public String type() {
      return "dicom";
    }

    @Override
    public String address() {
      return calledAe + "@" + peer.host() + ":" + peer.port();
    }
  }

  /**
   * Where the sender with the title {@code calledAe} hears what became of its storage commitments.
   */
  record Commitment(Peer peer, String callingAe, String calledAe) implements Transport {
    @Override
    public @Nullable Tls tls() {
      return peer.tls();
    }

    @Override
    public String type() {
      return "commitment";
    }

    @Override
    public String address() {
      return calledAe + "@" + peer.host() + ":" + peer.port();
    }
  }

  record Folder(Path path) implements Transport {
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
