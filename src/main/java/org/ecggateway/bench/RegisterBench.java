package org.ecggateway.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.TransferSyntax;
import org.ecggateway.dicom.Uid;
import org.ecggateway.dicom.net.DicomService;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.format.Content;
import org.ecggateway.inbound.dicom.Worklist;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.stored.RegisterChange;
import org.ecggateway.register.PlacedOrder;
import org.ecggateway.route.Configuration;

/**
 * Times a patient's lookup and a ward's worklist in a large register, and in one of a hundredth of
 * its size.
 */
public record RegisterBench(
    Path folder, Configuration configuration, int patients, PrintWriter out) {
  private static final int PATIENTS_TO_AN_ORDER = 20;
  private static final int ORDERS_ON_A_WARD = 25;
  private static final int BATCH = 5000;
  private static final int ROUNDS = 15;
  private static final int MOST_TIMES_SMALL = 2;

  /** Returns whether the target was met. */
  public boolean run() throws IOException {
    try (Journal small = filled("small", patients / 100);
        Journal large = filled("large", patients)) {
      Runnable smallLookup = () -> lookUp(small, patients / 100);
      Runnable largeLookup = () -> lookUp(large, patients);
      compare("A lookup after the fill", 500, smallLookup, largeLookup);
      readAll();
      out.printf(
          "With the files in the system's cache, the target is %d times at most%n",
          MOST_TIMES_SMALL);
      double lookup = compare("A patient's lookup", 500, smallLookup, largeLookup);
      double worklist =
          compare(
              "A ward's worklist",
              20,
              () -> list(small, patients / 100),
              () -> list(large, patients));
      return Math.max(lookup, worklist) <= MOST_TIMES_SMALL;
    }
  }

  /** A system may drop a file from its cache during the fill, and a lookup then times the disk. */
  private void readAll() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Files.copy(file, OutputStream.nullOutputStream());
      }
    }
  }

  /** Returns the ratio. They take turns, so that a noisy moment costs both alike. */
  private double compare(String what, int times, Runnable small, Runnable large) {
    double[][] micros = new double[2][ROUNDS];
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
      long start = System.nanoTime();
      for (int i = 0; i < times; i++) {
        (turn % 2 == 0 ? small : large).run();
      }
      micros[turn % 2][turn / 2] = (System.nanoTime() - start) / 1e3 / times;
    }
    Stream.of(micros).forEach(Arrays::sort);
    double ratio = micros[1][ROUNDS / 2] / micros[0][ROUNDS / 2];
    out.printf(
        Locale.ROOT,
        "%-24s %7.0f µs small, %7.0f µs large: %.2f times%n",
        what,
        micros[0][ROUNDS / 2],
        micros[1][ROUNDS / 2],
        ratio);
    return ratio;
  }

  private static void lookUp(Journal journal, int size) {
    expect(
        1,
        journal
            .register()
            .find("P" + ThreadLocalRandom.current().nextInt(size), ProcessingId.P)
            .size());
  }

  private void list(Journal journal, int size) {
    String ward = ward(ThreadLocalRandom.current().nextInt(size));
    List<DataSet> found = new ArrayList<>();
    try {
      new Worklist(journal, () -> configuration, Origin.of(Door.DICOM, "127.0.0.1", null))
          .find(
              new DataSet()
                  .put(Tag.CURRENT_PATIENT_LOCATION, ward + "*")
                  .put(Tag.PATIENT_NAME, "")
                  .put(Tag.PATIENT_ID, ""),
              new DicomService.Request(
                  "CART",
                  "ECG_GATEWAY",
                  Uid.MODALITY_WORKLIST,
                  "",
                  TransferSyntax.EXPLICIT_LITTLE_ENDIAN,
                  0),
              (pending, match) -> found.add(match));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    expect(ORDERS_ON_A_WARD, found.size());
  }

  private static void expect(int wanted, int found) {
    if (found != wanted) {
      throw new IllegalStateException(
          "The register gave " + found + " entries in place of " + wanted);
    }
  }

  private Journal filled(String name, int size) throws IOException {
    out.printf(
        "Filling a register with %d patients and %d open orders%n",
        size, size / PATIENTS_TO_AN_ORDER);
    Journal journal = Journal.sqlite(folder.resolve(name), Duration.ofHours(1));
    for (int from = 0; from < size; from += BATCH) {
      journal
          .register()
          .apply(
              IntStream.range(from, Math.min(size, from + BATCH))
                  .mapToObj(RegisterBench::change)
                  .toList());
    }
    return journal;
  }

  private static RegisterChange change(int number) {
    Content.PatientEvent admitted =
        (Content.PatientEvent) Content.of(message(number, "ADT^A01", ""), ZoneOffset.UTC);
    List<PlacedOrder> orders =
        number % PATIENTS_TO_AN_ORDER != 0
            ? List.of()
            : ((Content.Orders)
                    Content.of(
                        message(
                            number,
                            "ORM^O01",
                            "ORC|NW|O%d\rOBR|1|O%1$d||93000^ECG\r".formatted(number)),
                        ZoneOffset.UTC))
                .orders();
    return new RegisterChange(ProcessingId.P, admitted.registrations(), List.of(), orders);
  }

  /** An HL7 message about the patient of that number, with further segments. */
  static byte[] message(int number, String type, String more) {
    return "MSH|^~\\&|EHR|GENERAL|||20260101120000||%s|%s-%d|P|2.5.1\rPID|1||P%3$d^^^GENERAL^MR||Testperson^Ann||19600412|F\rPV1|1|I|%4$s^1^A||||||||||||||||V%3$d\r%5$s"
        .formatted(type, type.substring(0, 3), number, ward(number), more)
        .getBytes(UTF_8);
  }

  private static String ward(int patient) {
    return "W%05d".formatted(patient / (PATIENTS_TO_AN_ORDER * ORDERS_ON_A_WARD));
  }
}
