package org.ecggateway.dicom.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.stream.RecursionMode;
import org.ecggateway.dicom.DicomException;

/** The multipart body of a request, read as a stream (PS3.18 8.6.1.2). */
public final class StowRequest {
  private static final int MOST_PARTS = 1000;
  private static final int LONGEST_BOUNDARY = 256;

  /** Strict, so that a body that stops before its closing boundary is not taken for whole. */
  private static final MimeConfig MIME =
      MimeConfig.custom().setStrictParsing(true).setMaxContentLen(-1).setMaxHeaderCount(32).build();

  /** Takes one part, which it need not read to its end. */
  @FunctionalInterface
  public interface PartHandler {
    void handle(InputStream part) throws IOException;
  }

  private final String boundary;

  private StowRequest(String boundary) {
    this.boundary = boundary;
  }

  /** Empty unless the media type is multipart/related of application/dicom. */
  public static Optional<StowRequest> of(String contentType) {
    RawBody header = RawFieldParser.DEFAULT.parseRawBody(new RawField("Content-Type", contentType));
    Map<String, String> parameters = new HashMap<>();
    for (NameValuePair parameter : header.getParams()) {
      if (parameter.getValue() != null) {
        parameters.put(parameter.getName().toLowerCase(Locale.ROOT), parameter.getValue());
      }
    }
    boolean dicom =
        header.getValue().equalsIgnoreCase("multipart/related")
            && parameters
                .getOrDefault("type", "application/dicom")
                .equalsIgnoreCase("application/dicom");
    return dicom
        ? Optional.of(new StowRequest(parameters.getOrDefault("boundary", "")))
        : Optional.empty();
  }

  /**
   * Hands over each part in turn.
   *
   * @throws DicomException if the body breaks the multipart syntax, perhaps after some good parts
   */
  public void forEachPart(InputStream body, PartHandler handler) throws IOException {
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      throw new DicomException("The Content-Type header has no usable boundary parameter");
    }
    MimeTokenStream tokens = new MimeTokenStream(MIME);
    tokens.parseHeadless(body, "multipart/related; boundary=\"" + boundary + "\"");
    int parts = 0;
    try {
      for (EntityState state = tokens.getState();
          state != EntityState.T_END_OF_STREAM;
          state = tokens.next()) {
        if (state == EntityState.T_START_MULTIPART) {
          // Whatever a part says it is, it is not opened further.
          tokens.setRecursionMode(RecursionMode.M_FLAT);
        } else if (state == EntityState.T_BODY) {
          if (++parts > MOST_PARTS) {
            throw new DicomException("The parts after the first " + MOST_PARTS + " were not read");
          }
          handler.handle(tokens.getDecodedInputStream());
        }
      }
    } catch (MimeException | MimeIOException e) {
      throw new DicomException(
          "The multipart body is cut short, lacks its boundary, or has a malformed part header");
    }
    if (parts == 0) {
      throw new DicomException("The multipart body has no part");
    }
  }
}
