package org.ecggateway.format.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Formats;
import org.ecggateway.format.Limits;
import org.ecggateway.format.lead.Setting;
import org.ecggateway.hl7.Dialect;
import org.ecggateway.hl7.Hl7Message;
import org.ecggateway.hl7.Segment;
import org.ecggateway.text.Span;
import org.jspecify.annotations.Nullable;

/** The file in an ED value, read as if it had come by itself and then set in its message. */
final class Encapsulated {
  /** The file is held beside its encoded form, and both must fit in the heap. */
  private static final int MAX_BYTES = 96 << 20;

  private Encapsulated() {}

  /** The recordings in the file; none if it is not an ECG format, as a PDF is not. */
  static List<Ecg> read(Segment obx) {
    byte[] file = decode(obx);
    if (Hl7Message.recognises(file)) {
      return Hl7Reader.readEnclosed(file);
    }
    return Formats.nameOf(file).isEmpty() ? List.of() : Formats.read(file);
  }

  /** The message speaks for the visit and the order, and the file for the time of recording. */
  static Ecg within(Ecg ecg, Setting setting, @Nullable Timestamp observed) {
    Encounter encounter = setting.encounter();
    Order outer = setting.order();
    Order inner = ecg.order();
    return new Ecg(
        ecg.waveform(),
        patient(setting.patient(), ecg.patient()),
        encounter.equals(Encounter.NONE) ? ecg.encounter() : encounter,
        new Order(
            either(outer.placer(), inner.placer()),
            either(outer.filler(), inner.filler()),
            either(inner.accession(), outer.accession()),
            inner.reference()),
        either(ecg.recordedAt(), observed),
        ecg.warnings());
  }

  private static Patient patient(Patient outer, Patient inner) {
    boolean shared =
        outer.identifiers().stream()
            .anyMatch(one -> inner.identifiers().stream().anyMatch(other -> same(one, other)));
    boolean referenced =
        inner.identifiers().isEmpty()
            && outer.identifiers().stream().anyMatch(one -> one.value().equals(inner.id()));
    if (outer.identified() && inner.identified() && !shared && !referenced) {
      throw new UnusableException(
          "PID-3 and the file in the ED value have no patient ID in common, so the patient is in doubt");
    }
    Patient named = outer.identified() ? outer : inner;
    return new Patient(
        named.identifiers(),
        named.reference(),
        either(outer.name(), inner.name()),
        either(outer.birthDate(), inner.birthDate()),
        either(inner.statedAge(), outer.statedAge()),
        outer.sex() == Sex.UNKNOWN ? inner.sex() : outer.sex());
  }

  private static boolean same(Identifier one, Identifier other) {
    boolean bySystem = one.system() != null && other.system() != null;
    return one.value().equals(other.value())
        && (bySystem
            ? Objects.equals(one.system(), other.system())
            : one.issuer() == null
                || other.issuer() == null
                || one.issuer().equals(other.issuer()));
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }

  /** The value is source^type^subtype^encoding^data, and some senders leave out the first. */
  private static byte[] decode(Segment obx) {
    Span all = obx.rawValue();
    String component = Pattern.quote(String.valueOf(obx.dialect().component()));
    Matcher encoding =
        Pattern.compile("(?i)" + component + "(Base64|Hex|A)" + component).matcher(all.start(1024));
    if (!encoding.find()) {
      return new byte[0];
    }
    Span value = new Span(all.bytes(), all.from() + encoding.end(), all.to());
    Limits.checkSize(value.length(), MAX_BYTES, "The ED value");
    try {
      return switch (encoding.group(1).toUpperCase(Locale.ROOT)) {
        case "BASE64" -> base64(value, obx.dialect());
        case "HEX" -> HexFormat.of().parseHex(value.start(MAX_BYTES));
        default -> text(value, obx.dialect());
      };
    } catch (IllegalArgumentException e) {
      throw new MalformedException(obx.place(5) + " is not valid " + encoding.group(1), e);
    }
  }

  /** Line breaks may be in it, bare or as escape sequences. */
  private static byte[] base64(Span value, Dialect dialect) {
    byte[] clean = new byte[value.length()];
    int count = 0;
    boolean escaped = false;
    for (int at = value.from(); at < value.to(); at++) {
      byte next = value.bytes()[at];
      if (next == dialect.escape()) {
        escaped = !escaped;
      } else if (!escaped && (next > ' ' || next < 0)) {
        clean[count++] = next;
      }
    }
    clean = count == clean.length ? clean : Arrays.copyOf(clean, count);
    return Base64.getDecoder().decode(clean);
  }

  private static byte[] text(Span value, Dialect dialect) {
    Limits.checkSize(value.length(), Limits.MARKUP_BYTES, "An ED value in plain text");
    // Latin-1 carries every byte through, so that the file's own encoding still holds.
    String text = value.start(Limits.MARKUP_BYTES);
    return dialect.unescape(text).getBytes(ISO_8859_1);
  }
}
