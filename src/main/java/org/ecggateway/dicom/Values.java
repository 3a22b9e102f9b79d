package org.ecggateway.dicom;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns an element's bytes into its values as text. */
final class Values {
  /** In bytes. No attribute that is read as text has reason to be longer. */
  static final int LONGEST = 1 << 16;

  private Values() {}

  static List<String> of(Element element, Supplier<CharacterSet> characterSet) {
    Vr vr = element.vr();
    Bytes value = element.value();
    if (value.length() == 0 || (vr.isBulk() && vr != Vr.UN)) {
      return List.of();
    }
    if (value.length() > LONGEST) {
      throw new DicomException(Tag.name(element.tag()) + " is longer than the limit of 64 KB");
    }
    if (vr.wordSize() > 1) {
      int size = vr == Vr.AT ? 4 : vr.wordSize();
      return IntStream.range(0, value.length() / size)
          .mapToObj(i -> number(vr, value.unsigned(i * size, size)))
          .toList();
    }
    byte[] bytes = value.head(LONGEST);
    CharacterSet coding =
        CharacterSet.isAscii(bytes) ? CharacterSet.UNDECLARED : characterSet.get();
    String text = coding.decode(bytes, vr).trim();
    if (text.isEmpty()) {
      return List.of();
    }
    return vr.isFreeText() || text.indexOf('\\') < 0
        ? List.of(text)
        : Arrays.stream(text.split("\\\\", -1)).map(String::trim).toList();
  }

  private static String number(Vr vr, long bits) {
    return switch (vr) {
      case AT -> String.format(Locale.ROOT, "%04X%04X", bits & 0xFFFF, bits >>> 16);
      case FD -> Double.toString(Double.longBitsToDouble(bits));
      case FL -> Float.toString(Float.intBitsToFloat((int) bits));
      case SS -> Short.toString((short) bits);
      case SL -> Integer.toString((int) bits);
      case SV -> Long.toString(bits);
      default -> Long.toUnsignedString(bits);
    };
  }
}
