package org.ecggateway.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.route.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * The names by which a repeat is known. They follow from the content alone, so that any gateway, or
 * one restored from a backup, gives a recording the same report ID. Changing how they are made
 * would double the report of anything that is sent again across the change.
 */
final class Identities {
  private static final int BLOCK = 8192;

  private Identities() {}

  /** A UID is unique everywhere, and a control ID only for its sender. */
  static String ofMessage(Origin origin, @Nullable String messageId) {
    MessageDigest digest = Hashes.sha256();
    put(digest, messageId, origin.application(), origin.facility());
    return uuid(digest);
  }

  /** From the recording as its reader gave it, before a route changes anything. */
  static String ofReport(String message, int index, Ecg ecg) {
    MessageDigest digest = Hashes.sha256();
    Patient patient = ecg.patient();
    PersonName name = patient.name();
    put(
        digest,
        message,
        index,
        patient.reference(),
        ecg.encounter().reference(),
        ecg.order().reference());
    put(digest, name == null ? null : name.display(), patient.sex(), patient.statedAge());
    List<@Nullable Identifier> identifiers = new ArrayList<>(patient.identifiers());
    identifiers.add(ecg.encounter().identifier());
    identifiers.add(ecg.order().placer());
    identifiers.add(ecg.order().filler());
    identifiers.add(ecg.order().accession());
    for (Identifier identifier : identifiers) {
      if (identifier == null) {
        put(digest, "");
      } else {
        put(digest, identifier.value(), identifier.issuer(), identifier.system());
      }
    }
    put(digest, text(patient.birthDate()), text(ecg.recordedAt()));
    putSamples(digest, ecg.waveform());
    return uuid(digest);
  }

  /** For the report that supersedes this one. */
  static String after(String report) {
    MessageDigest digest = Hashes.sha256();
    put(digest, report);
    return uuid(digest);
  }

  private static void putSamples(MessageDigest digest, Waveform waveform) {
    put(digest, Double.doubleToLongBits(waveform.rateHz()), waveform.length());
    ByteBuffer block = ByteBuffer.allocate(BLOCK * Float.BYTES);
    waveform
        .leads()
        .forEach(
            (lead, samples) -> {
              put(digest, lead);
              for (int from = 0; from < samples.length(); from += BLOCK) {
                float[] part = samples.range(from, Math.min(BLOCK, samples.length() - from));
                block.asFloatBuffer().put(part);
                digest.update(block.array(), 0, part.length * Float.BYTES);
              }
            });
  }

  private static @Nullable String text(@Nullable Timestamp time) {
    return time == null ? null : time.local() + " " + time.precision() + " " + time.offset();
  }

  private static void put(MessageDigest digest, @Nullable Object... values) {
    for (Object value : values) {
      String text = value == null ? "" : value.toString();
      digest.update((text.length() + ":" + text).getBytes(UTF_8));
    }
  }

  /** Marked as version 5, since some validators know no later one for a name's hash. */
  private static String uuid(MessageDigest digest) {
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    long high = (hash.getLong() & ~0xF000L) | 0x5000L;
    long low = (hash.getLong() >>> 2) | Long.MIN_VALUE;
    return new UUID(high, low).toString();
  }
}
