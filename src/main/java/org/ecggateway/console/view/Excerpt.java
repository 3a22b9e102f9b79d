package org.ecggateway.console.view;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Dump;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.format.dicom.DicomEcgReader;
import org.ecggateway.hl7.Hl7Message;
import org.ecggateway.text.TextFile;

/**
 * A message or a document for people to read, with long runs of samples cut short.
 *
 * @param tags those of a DICOM object; otherwise empty
 * @param text empty for DICOM, and for what is not text
 */
public record Excerpt(List<DicomTag> tags, String text) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MOST_BYTES = 2 << 20;
  private static final int LONGEST_LINE = 900;
  private static final int MOST_CHARACTERS = 100_000;

  /** An element, or with an empty tag the start of an item. */
  public record DicomTag(int depth, String tag, String keyword, String vr, String value) {}

  public static Excerpt of(byte[] bytes) {
    try {
      if (DicomEcgReader.recognises(bytes)) {
        return new Excerpt(
            Dump.lines(DicomObject.parse(bytes).dataSet()).stream()
                .map(
                    line ->
                        new DicomTag(
                            line.depth(), line.tag(), line.keyword(), line.vr(), line.value()))
                .toList(),
            "");
      }
      if (Hl7Message.recognises(bytes)) {
        return text(Hl7Message.parse(bytes).lines(LONGEST_LINE).stream());
      }
    } catch (DicomException | MalformedException e) {
      // A rejected message is still worth showing, as far as it is text.
    }
    return text(shortened(head(bytes)));
  }

  /** The ending for a file that starts with these bytes. */
  public static String extension(byte[] start) {
    if (DicomEcgReader.recognises(start)) {
      return ".dcm";
    }
    String text = head(start).stripLeading();
    if (text.startsWith("{")) {
      return ".json";
    }
    return text.startsWith("<") ? ".xml" : Hl7Message.recognises(start) ? ".hl7" : ".bin";
  }

  /** Empty if it is not text. */
  private static String head(byte[] bytes) {
    String text = TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, MOST_BYTES)));
    return text.indexOf(0) >= 0 || text.startsWith("%PDF") ? "" : text;
  }

  private static Stream<String> shortened(String text) {
    return indented(text)
        .lines()
        .map(line -> line.length() <= LONGEST_LINE ? line : line.substring(0, LONGEST_LINE) + "…");
  }

  private static String indented(String text) {
    try {
      return text.stripLeading().startsWith("{") ? JSON.readTree(text).toPrettyString() : text;
    } catch (IOException e) {
      return text;
    }
  }

  private static Excerpt text(Stream<String> lines) {
    String text = lines.collect(Collectors.joining("\n"));
    return new Excerpt(
        List.of(),
        text.length() <= MOST_CHARACTERS
            ? text
            : text.substring(0, MOST_CHARACTERS) + "\n… The rest is in the download.");
  }
}
