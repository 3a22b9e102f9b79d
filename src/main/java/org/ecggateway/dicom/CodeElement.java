package org.ecggateway.dicom;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;

/** The character sets that ISO 2022 can switch to, by registration number (PS3.3 C.12.1.1.2). */
enum CodeElement {
  IR_6("(B", "US-ASCII"),
  IR_14("(J", "US-ASCII"),
  IR_87("$B", "x-JIS0208"),
  IR_159("$(D", "JIS_X0212-1990"),
  IR_13(")I", "JIS_X0201"),
  IR_58("$)A", "GB2312"),
  IR_149("$)C", "EUC-KR"),
  // Senders on Windows put their code page, which adds to Latin-1, under this name.
  IR_100("-A", "windows-1252"),
  IR_101("-B", "ISO-8859-2"),
  IR_109("-C", "ISO-8859-3"),
  IR_110("-D", "ISO-8859-4"),
  IR_126("-F", "ISO-8859-7"),
  IR_127("-G", "ISO-8859-6"),
  IR_138("-H", "ISO-8859-8"),
  IR_144("-L", "ISO-8859-5"),
  IR_148("-M", "ISO-8859-9"),
  IR_166("-T", "TIS-620"),
  IR_203("-b", "ISO-8859-15");

  private final String escape;
  private final String charset;

  CodeElement(String escape, String charset) {
    this.escape = escape;
    this.charset = charset;
  }

  static Optional<CodeElement> byNumber(String number) {
    return Arrays.stream(values())
        .filter(element -> element.name().equals("IR_" + number))
        .findFirst();
  }

  /** The set whose escape sequence, less the ESC, begins at this offset. */
  static Optional<CodeElement> designatedAt(String bytes, int offset) {
    return Arrays.stream(values())
        .filter(element -> bytes.startsWith(element.escape, offset))
        .findFirst();
  }

  int escapeLength() {
    return escape.length();
  }

  /** Whether it is G1, which codes the bytes from 0x80 up; G0 codes those below. */
  boolean isUpperHalf() {
    return escape.contains("-") || escape.contains(")");
  }

  boolean isDoubleByte() {
    return escape.startsWith("$");
  }

  Charset charset() {
    return Charset.forName(charset);
  }
}
