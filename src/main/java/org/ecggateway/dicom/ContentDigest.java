package org.ecggateway.dicom;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Hashes tags and values, and nothing that a change of transfer syntax alters: VRs, byte order, the
 * form of lengths, padding. Journals hold these digests, so the result must never change.
 */
final class ContentDigest {
  private static final int ITEM_START = -1;
  private static final int ITEM_END = -2;

  private ContentDigest() {}

  static String of(DataSet dataSet) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      write(
          dataSet,
          new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void write(DataSet dataSet, DataOutputStream out) throws IOException {
    for (Element element : dataSet.elements()) {
      if (!element.isContent()) {
        continue;
      }
      int length = withoutPadding(element);
      out.writeLong((long) element.tag() << 32 | length);
      element.value().writeTo(out, length);
      for (DataSet item : element.items()) {
        out.writeLong(ITEM_START);
        write(item, out);
        out.writeLong(ITEM_END);
      }
    }
  }

  /** Goes by the dictionary, since a private element's own VR is lost in the implicit syntax. */
  private static int withoutPadding(Element element) {
    Vr vr = Dictionary.vr(element.tag());
    int length = element.value().length();
    while (length > 0 && (vr.isText() || vr == Vr.UN)) {
      long last = element.value().unsigned(length - 1, 1);
      if (last != 0 && last != ' ') {
        break;
      }
      length--;
    }
    return length;
  }
}
