package org.ecggateway.format.wfdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ecggateway.ecg.MalformedException;

/** Reads annotation files in the MIT format of WFDB's annot(5). */
public final class WfdbAnnotations {
  /** Each code's mnemonic, at the code's index. */
  private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

  private static final String BEATS = "NLRBAaJSVrFejnE/fQ?";
  private static final int MAX_BYTES = 64 << 20;
  private static final int SKIP = 59;
  private static final int AUX = 63;

  private WfdbAnnotations() {}

  /**
   * A mark on a record.
   *
   * @param symbol WFDB's mnemonic, such as {@code N} or {@code V}; a space if the code has none
   * @param note the text that goes with it, such as {@code (AFIB}, or else empty
   */
  public record Annotation(int sample, char symbol, String note) {
    public boolean isBeat() {
      return BEATS.indexOf(symbol) >= 0;
    }
  }

  public static List<Annotation> read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new MalformedException("The annotation file is larger than the limit of 64 MiB");
      }
      return parse(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Annotation> parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<Annotation> marks = new ArrayList<>();
    long time = 0;
    try {
      for (int word = in.getChar(); word != 0; word = in.getChar()) {
        int code = word >> 10;
        int value = word & 0x3FF;
        if (code == SKIP) {
          time += (in.getChar() << 16) | in.getChar();
        } else if (code == AUX) {
          addNote(marks, in, value);
        } else if (code < SKIP) {
          time += value;
          if (code > 0) {
            marks.add(annotation(time, code));
          }
        }
      }
    } catch (BufferUnderflowException e) {
      throw new MalformedException("The annotation file is cut short", e);
    }
    return List.copyOf(marks);
  }

  private static Annotation annotation(long time, int code) {
    if (time < 0 || time > Integer.MAX_VALUE) {
      throw new MalformedException("An annotation lies outside any record, at sample " + time);
    }
    return new Annotation((int) time, code < SYMBOLS.length() ? SYMBOLS.charAt(code) : ' ', "");
  }

  private static void addNote(List<Annotation> marks, ByteBuffer in, int length) {
    byte[] text = new byte[length + length % 2];
    in.get(text);
    if (!marks.isEmpty()) {
      Annotation last = marks.remove(marks.size() - 1);
      String note = new String(text, 0, length, StandardCharsets.ISO_8859_1).replace("\0", "");
      marks.add(new Annotation(last.sample(), last.symbol(), note));
    }
  }
}
