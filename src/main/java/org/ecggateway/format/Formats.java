package org.ecggateway.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.dicom.DicomEcgReader;
import org.ecggateway.format.fhir.FhirMessage;
import org.ecggateway.format.fhir.FhirReader;
import org.ecggateway.format.hl7.Hl7Reader;
import org.ecggateway.format.wfdb.MatReader;
import org.ecggateway.format.wfdb.WfdbReader;
import org.ecggateway.format.xml.AecgReader;
import org.ecggateway.format.xml.MuseReader;
import org.ecggateway.hl7.Hl7Message;

/** Recognises a file by its content, never by its name, and hands it to that format's reader. */
public final class Formats {
  private record Format(
      String name, Predicate<byte[]> recognises, Function<byte[], List<Ecg>> reader) {}

  private static final List<Format> ALL =
      List.of(
          new Format("DICOM", DicomEcgReader::recognises, DicomEcgReader::read),
          new Format("HL7 v2", Hl7Message::recognises, Hl7Reader::read),
          new Format("aECG", AecgReader::recognises, AecgReader::read),
          new Format("MUSE XML", MuseReader::recognises, MuseReader::read),
          new Format("FHIR", FhirMessage::recognises, FhirReader::read),
          new Format("MAT", MatReader::recognises, bytes -> List.of(MatReader.read(bytes))),
          new Format("WFDB", WfdbReader::recognises, Formats::refuseLoneHeader));

  private Formats() {}

  /** The name of the format that these bytes are in, such as "DICOM" or "HL7 v2". */
  public static Optional<String> nameOf(byte[] bytes) {
    return formatOf(bytes).map(Format::name);
  }

  /**
   * The one or more recordings in a message.
   *
   * @throws MalformedException if it is in no known format, or breaks its format or a limit
   * @throws UnusableException if it is well formed but holds no ECG that can be trusted
   */
  public static List<Ecg> read(byte[] bytes) {
    if (bytes.length == 0) {
      throw new MalformedException("The input is empty");
    }
    Limits.checkSize(bytes.length, Limits.MESSAGE_BYTES, "The input");
    return formatOf(bytes).orElseThrow(Formats::unknown).reader().apply(bytes);
  }

  /** As {@link #read(byte[])}. A WFDB record is read through its header or a signal file. */
  public static List<Ecg> read(Path file) {
    Optional<Path> header = wfdbHeaderOf(file);
    return header.isPresent() ? List.of(WfdbReader.read(header.get())) : read(bytesOf(file));
  }

  /** The header of the WFDB record that this file is a part of, which may be the file itself. */
  public static Optional<Path> wfdbHeaderOf(Path file) {
    if (Files.isRegularFile(file) && isWfdbHeader(file)) {
      return Optional.of(file);
    }
    String name = String.valueOf(file.getFileName());
    Path header = file.resolveSibling(name.replaceFirst("\\.(dat|mat)$", "") + ".hea");
    boolean part = name.endsWith(".dat") || name.endsWith(".mat") || !Files.exists(file);
    return part && Files.isRegularFile(header) ? Optional.of(header) : Optional.empty();
  }

  /** A whole file, unless it is over the limit. A fault's message says why, without the path. */
  public static byte[] bytesOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      long size = Files.size(file);
      Limits.checkSize(size, Limits.MESSAGE_BYTES, "The file");
      if (!Files.isRegularFile(file)) {
        return in.readNBytes(Limits.MESSAGE_BYTES + 1);
      }
      // In blocks, because each read passes through a direct buffer of its own size.
      byte[] bytes = new byte[(int) size];
      for (int at = 0, count; at < size; at += count) {
        count = in.read(bytes, at, Math.min(1 << 20, bytes.length - at));
        if (count < 0) {
          return Arrays.copyOf(bytes, at);
        }
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new UncheckedIOException("There is no such file", e);
    } catch (AccessDeniedException e) {
      throw new UncheckedIOException("The file may not be read", e);
    } catch (IOException e) {
      throw new UncheckedIOException("The file cannot be read: " + e.getMessage(), e);
    }
  }

  private static boolean isWfdbHeader(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return nameOf(in.readNBytes(1 << 16)).equals(Optional.of("WFDB"));
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<Format> formatOf(byte[] bytes) {
    return ALL.stream().filter(format -> format.recognises().test(bytes)).findFirst();
  }

  private static MalformedException unknown() {
    return new MalformedException(
        "The input is in none of the formats that can be read: "
            + ALL.stream().map(Format::name).collect(Collectors.joining(", ")));
  }

  private static List<Ecg> refuseLoneHeader(byte[] header) {
    throw new UnusableException("A WFDB header has no ECG samples without its signal files");
  }
}
