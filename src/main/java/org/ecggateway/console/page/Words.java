package org.ecggateway.console.page;

import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateExtension;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** How the templates write values: {@code {time.clock}} calls {@link #clock}. */
@TemplateExtension
final class Words {
  private Words() {}

  /** In the gateway's time zone, as are all of its own times. */
  static String clock(Instant time) {
    return DateTimeFormatter.ofPattern("HH:mm:ss").format(time.atZone(ZoneId.systemDefault()));
  }

  static String day(Instant time) {
    return DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH)
        .format(time.atZone(ZoneId.systemDefault()));
  }

  /** An ISO 8601 time, with room between its parts. */
  static String spaced(String time) {
    return time.replaceFirst("T([0-9:]+)", " $1 ").replace("Z", "UTC").strip();
  }

  static String fixed(Double share) {
    return String.format(Locale.ROOT, "%.2f", share);
  }

  static String percent(Double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  static String inBytes(Number count) {
    double bytes = count.doubleValue();
    if (bytes < 1e4) {
      return count + " bytes";
    }
    return bytes < 1e7 ? Math.round(bytes / 1e3) + " kB" : Math.round(bytes / 1e6) + " MB";
  }

  /** Of an address like {@code host:port}. */
  static String port(String address) {
    return address.substring(address.lastIndexOf(':') + 1);
  }

  static String indent(Integer depth) {
    return "\u2003".repeat(depth);
  }

  /** A door, a listener or a state, as people say it. */
  static String label(String code) {
    return switch (code) {
      case "dicom", "fhir", "http" -> code.toUpperCase(Locale.ROOT);
      case "stow" -> "STOW-RS";
      case "mllp" -> "HL7 v2";
      case "analyzed" -> "Analysed";
      case "untried" -> "Idle";
      default ->
          code.isEmpty()
              ? ""
              : code.substring(0, 1).toUpperCase(Locale.ROOT) + code.substring(1).replace('_', ' ');
    };
  }

  /** The CSS class that colours a state. */
  static String tone(String code) {
    return switch (code) {
      case "normal", "delivered", "up" -> "good";
      case "abnormal", "unavailable", "failed", "unknown_patient" -> "warn";
      case "rejected", "parked", "refused", "down", "removed" -> "bad";
      case "queued", "pending", "rhythm" -> "busy";
      default -> "plain";
    };
  }

  /** Any HTML in the text stays text. */
  static RawString markdown(String text) {
    List<Extension> tables = List.of(TablesExtension.create());
    return new RawString(
        HtmlRenderer.builder()
            .extensions(tables)
            .escapeHtml(true)
            .sanitizeUrls(true)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(text)));
  }
}
