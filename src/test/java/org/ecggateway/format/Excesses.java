package org.ecggateway.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.testing.Hl7Text;

/** Reads inputs that are past each limit, and prints the reasons. */
final class Excesses {
  private static final String XML = "<AnnotatedECG>";
  private static final String JSON = "{\"resourceType\": \"Observation\", \"a\": ";
  private static final String HL7 = Hl7Text.HEAD;

  /** A start, something to repeat, how often, and an end. */
  record Excess(String start, String repeated, int times, String end) {}

  static final List<Excess> ALL =
      List.of(
          new Excess(HL7, "\r", 321 << 20, ""),
          new Excess(HL7, "ZZZ\r", 3_000_000, ""),
          new Excess(Hl7Text.MSH + "PID|1||", "1", 100 << 20, ""),
          new Excess(Hl7Text.MSH + "PID|1||", "1~", 30_000, ""),
          new Excess(HL7 + "OBX|1|CD|||", "^I~", 20_000, ""),
          new Excess(HL7 + "OBX|1|ED|||^^^Base64^TVNIfF5+", "AAAA", 45 << 20, ""),
          new Excess(HL7 + "OBR|1|", "1^", 30_000, ""),
          new Excess(XML, "<a>", 1_000_000, ""),
          new Excess(XML, "<a/>", 4_000_000, ""),
          new Excess(XML, "text", 50 << 20, ""),
          new Excess(JSON, "[", 1_000_000, ""),
          new Excess(JSON + "[", "{},", 5_000_000, "{}]}"),
          new Excess(JSON, "1", 1_000_000, "}"));

  private Excesses() {}

  public static void main(String... arguments) throws IOException {
    Path file = Path.of(arguments[0], "input");
    for (Excess excess : ALL) {
      try (Writer out = Files.newBufferedWriter(file)) {
        out.write(excess.start());
        String block = excess.repeated().repeat(1000);
        for (int done = 0; done < excess.times(); done += 1000) {
          out.write(block);
        }
        out.write(excess.end());
      }
      try {
        System.out.println("Read " + Formats.read(file).size());
      } catch (MalformedException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
