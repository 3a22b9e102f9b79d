package org.ecggateway.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ecggateway.chart.Preview;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Profile;
import org.ecggateway.journal.stored.Outgoing;
import org.ecggateway.net.Endpoint;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Destination;
import org.ecggateway.route.Dispatch;
import org.ecggateway.route.Facts;
import org.ecggateway.route.Listeners;
import org.ecggateway.route.Route;
import org.ecggateway.route.Transport;
import org.jspecify.annotations.Nullable;

/** What {@code check} prints. */
record CheckText(PrintWriter out) {
  void configuration(Path path, Configuration configuration) {
    out.println(path + " is valid.");
    Listeners listeners = configuration.listeners();
    listener("http", listeners.http());
    listener("dicom", listeners.dicom());
    listener("mllp", listeners.mllp());
    if (listeners.folder() != null) {
      line("listener", "folder " + listeners.folder().path());
    }
    line(
        "journal",
        configuration.storage().postgres() == null
            ? "SQLite in " + configuration.data()
            : "PostgreSQL");
    configuration.destinations().values().stream()
        .filter(destination -> !(destination.target() instanceof Transport.Register))
        .forEach(destination -> line("destination", describe(destination)));
    if (configuration.register() != null) {
      line("register", "patients and orders, in the journal");
    }
    for (Route route : configuration.routes()) {
      String to =
          route.destinations().stream().map(CheckText::describe).collect(Collectors.joining(", "));
      line(
          "route",
          route.name()
              + ": "
              + route.match()
              + " -> "
              + (to.isEmpty() ? "the journal only" : to)
              + profilesOf(route));
      if (!route.paging().to().isEmpty()) {
        line("alerts", String.join(", ", route.paging().to()));
      }
    }
  }

  void probe(Destination destination, Outcome outcome) {
    probe(describe(destination), outcome.delivered(), outcome.answer());
  }

  void probe(String peer, boolean works, String answer) {
    line(works ? "answers" : "FAILS", peer + ": " + answer);
  }

  void preview(Path file, Facts facts, Configuration configuration, Preview preview) {
    out.println(
        file + ", at the " + facts.origin().door().name().toLowerCase(Locale.ROOT) + " door");
    for (Route route : configuration.routes()) {
      if (route.equals(preview.route())) {
        line("route", route.name() + profilesOf(route));
        break;
      }
      route.match().conditions().stream()
          .filter(condition -> !condition.test(facts))
          .findFirst()
          .ifPresent(
              missed ->
                  line(
                      "not route",
                      "%s: wants %s, found \"%s\""
                          .formatted(
                              route.name(),
                              missed,
                              String.join("\", \"", missed.valuesIn(facts)))));
    }
    for (Preview.Item item : preview.items()) {
      line("patient", describe(item.report().ecg().patient()));
      line("report", item.report().conclusion().headline());
      for (Outgoing outgoing : item.outgoing()) {
        line(
            "would send",
            "%s, %d bytes, to %s"
                .formatted(
                    outgoing.document().mediaType(),
                    outgoing.document().bytes().length,
                    describe(configuration.destination(outgoing.destination()))));
      }
      item.passedOver().forEach(name -> line("not to", name + ", which wants other findings"));
      if (item.report().conclusion().critical()
          && preview.route() != null
          && preview.route().alerts()) {
        List<String> pagers = preview.route().paging().to();
        line("would alert", pagers.isEmpty() ? "the console only" : String.join(", ", pagers));
      }
      if (item.outgoing().isEmpty()) {
        line("would send", "nothing");
      }
    }
    if (preview.reason() != null) {
      line(
          preview.items().isEmpty() ? preview.status().name().toLowerCase(Locale.ROOT) : "note",
          preview.reason());
    }
  }

  private void listener(String name, @Nullable Endpoint endpoint) {
    if (endpoint != null) {
      String tls = endpoint.mutualTls() ? ", mutual TLS" : endpoint.tls() != null ? ", TLS" : "";
      line("listener", name + " " + endpoint.address(endpoint.port()) + tls);
    }
  }

  private static String describe(Destination destination) {
    return "%s (%s %s)"
        .formatted(destination.name(), destination.target().type(), destination.target().address());
  }

  private static String describe(Dispatch dispatch) {
    return dispatch.destination()
        + (dispatch.critical() ? " if critical" : "")
        + (dispatch.findings().isEmpty() ? "" : " for " + dispatch.findings());
  }

  private static String describe(Patient patient) {
    if (patient.identifiers().isEmpty()) {
      return patient.reference() == null ? "none" : patient.reference();
    }
    Identifier first = patient.identifiers().get(0);
    if (first.system() != null) {
      return first.system() + "|" + first.value();
    }
    return first.value()
        + (first.issuer() == null
            ? ", with no issuer; the route's defaultSystem would give it a system"
            : ", from " + first.issuer() + ", which is not among the route's issuers");
  }

  /** A message's or a peer's text must not steer the terminal. */
  private void line(String label, String text) {
    out.printf("  %-12s %s%n", label, text.replaceAll("\\p{Cc}+", " "));
  }

  private static String profilesOf(Route route) {
    List<String> models = route.profile().models();
    return (route.profile().name().equals(Profile.DEFAULT.name())
            ? ""
            : ", by profile " + route.profile().name())
        + (models.isEmpty() ? "" : ", with " + String.join(" and ", models))
        + route.shadows().stream()
            .map(shadow -> ", shadowed by " + shadow.name())
            .collect(Collectors.joining());
  }
}
