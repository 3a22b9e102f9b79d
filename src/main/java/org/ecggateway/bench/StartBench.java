package org.ecggateway.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecggateway.format.Formats;
import org.ecggateway.format.fhir.FhirWriter;

/**
 * Times what a user waits for from a cold start, in turns with another installation if one is
 * given.
 */
public final class StartBench {
  private final List<Path> launchers;
  private final Path folder;
  private final PrintWriter out;

  /** Seconds from the launch. */
  private record Round(double analyze, double ready, double acknowledged, double reported) {}

  /** The first launcher is the one to judge. */
  public StartBench(List<Path> launchers, Path folder, PrintWriter out) {
    this.launchers = launchers;
    this.folder = folder;
    this.out = out;
  }

  /**
   * A round before these fills the file system's cache, and lets a launcher prepare what it does
   * once.
   */
  public void run(int rounds) throws IOException, InterruptedException {
    Path dicom = new Workload(folder.resolve("ecgs")).next(1).file(0);
    ByteArrayOutputStream observation = new ByteArrayOutputStream();
    FhirWriter.write(Formats.read(Files.readAllBytes(dicom)).get(0), ZoneOffset.UTC, observation);
    List<List<Round>> results =
        launchers.stream().<List<Round>>map(unused -> new ArrayList<>()).toList();
    for (int round = 0; round <= rounds; round++) {
      for (int i = 0; i < launchers.size(); i++) {
        Round times =
            time(
                launchers.get(i),
                folder.resolve(round + "-" + i),
                dicom,
                observation.toByteArray());
        if (round > 0) {
          results.get(i).add(times);
        }
      }
    }
    out.printf(
        Locale.ROOT,
        "%-52s %8s %8s %8s%n",
        "median seconds from the launch",
        "this",
        launchers.size() > 1 ? "other" : "",
        launchers.size() > 1 ? "ratio" : "");
    print("analyze of one file", results, Round::analyze);
    print("serve, with a new journal: ready", results, Round::ready);
    print("  a first FHIR Observation is acknowledged", results, Round::acknowledged);
    print("  its report is at the EHR", results, Round::reported);
  }

  private static Round time(Path launcher, Path home, Path dicom, byte[] observation)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process analyze =
        new ProcessBuilder(launcher.toString(), "analyze", dicom.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(analyze.getInputStream().readAllBytes(), UTF_8);
    if (analyze.waitFor() != 0) {
      throw new IOException(launcher + " could not analyse a file: " + said);
    }
    double analysed = (System.nanoTime() - start) / 1e9;
    try (Sink ehr = new Sink()) {
      start = System.nanoTime();
      try (Service gateway = Service.gateway(launcher, home, ehr.url())) {
        long ready = System.nanoTime();
        gateway.post("/fhir/Observation", observation);
        long acknowledged = System.nanoTime();
        return new Round(
            analysed,
            (ready - start) / 1e9,
            (acknowledged - start) / 1e9,
            (ehr.arrivalOf(0) - start) / 1e9);
      }
    }
  }

  /** The ratio is the median of each round's. */
  private void print(String label, List<List<Round>> results, ToDoubleFunction<Round> figure) {
    out.printf(Locale.ROOT, "%-52s", label);
    results.forEach(
        rounds -> out.printf(Locale.ROOT, " %8.2f", median(rounds.stream().mapToDouble(figure))));
    if (results.size() > 1) {
      out.printf(
          Locale.ROOT,
          " %8.2f",
          median(
              IntStream.range(0, results.get(0).size())
                  .mapToDouble(
                      i ->
                          figure.applyAsDouble(results.get(0).get(i))
                              / figure.applyAsDouble(results.get(1).get(i)))));
    }
    out.println();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
