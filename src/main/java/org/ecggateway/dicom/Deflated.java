package org.ecggateway.dicom;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates a data set (PS3.5 A.5), up to the limit of a {@link Spool}. */
final class Deflated {
  private Deflated() {}

  static ByteBuffer inflate(ByteBuffer deflated) {
    // The standard has no zlib header, but some senders write one.
    boolean zlib =
        deflated.limit() > 1
            && deflated.get(0) == 0x78
            && (0x7800 + (deflated.get(1) & 0xFF)) % 31 == 0;
    Inflater inflater = new Inflater(!zlib);
    try (Spool spool = new Spool()) {
      inflater.setInput(deflated.duplicate());
      byte[] chunk = new byte[1 << 16];
      while (!inflater.finished()) {
        int count = inflater.inflate(chunk);
        if (count == 0
            && !inflater.finished()
            && (inflater.needsInput() || inflater.needsDictionary())) {
          throw new DicomException("Cut short: the deflated data set has no end");
        }
        spool.write(chunk, 0, count);
      }
      return spool.view();
    } catch (DataFormatException e) {
      throw new DicomException("The deflated data set is corrupt: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      inflater.end();
    }
  }
}
