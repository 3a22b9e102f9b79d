package org.ecggateway.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.field.TimeUnits;
import org.ecggateway.format.field.Units;
import org.ecggateway.text.Span;
import org.ecggateway.text.TextFile;

/**
 * The line that names a table's columns.
 *
 * @param columns each a name, perhaps with a unit; the names are empty if there is no such line
 * @param dataFrom where the first row begins
 */
record CsvHeader(List<CsvColumn> columns, char delimiter, char lineEnd, int dataFrom) {
  /** Above the header there may be a title, comments, or a spreadsheet's "sep=". */
  private static final int MOST_LINES = 30;

  private static final int LOOK = 16 << 10;
  private static final Pattern LINE = Pattern.compile("([^\\r\\n]*)(\\r?\\n|\\r|\\z)");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?i)(.*?)(?: ?[(\\[](.*)[)\\]]|[ _/]([numµμ]?V|m?s|sec))");
  private static final Pattern ROW =
      Pattern.compile("[-+.,;\"\\s\\d]*+(?:[eE][-+.,;\"\\s\\d]++)*+");

  /** Such as "II (mV)". */
  record CsvColumn(String name, String unit) {
    static CsvColumn of(String text) {
      String label =
          Normalizer.normalize(text, Normalizer.Form.NFKC)
              .strip()
              .replaceAll("^[\"']|[\"']$", "")
              .strip();
      Matcher parts = WITH_UNIT.matcher(label);
      return !parts.matches() || LeadCodes.byLabel(label).isPresent()
          ? new CsvColumn(label, "")
          : new CsvColumn(
              parts.group(1), Objects.requireNonNullElse(parts.group(2), parts.group(3)));
    }

    /**
     * With the unit from a row of units. If the two disagree, both are kept, so that the column is
     * refused.
     */
    CsvColumn with(String below) {
      if (below.isEmpty() || below.equals("-")) {
        return this;
      }
      boolean agree =
          unit.isEmpty()
              || unit.equals(below)
              || (isUnit(unit)
                  && Units.microvolts(unit).equals(Units.microvolts(below))
                  && TimeUnits.perSecond(unit).equals(TimeUnits.perSecond(below)));
      return new CsvColumn(name, agree ? below : unit + " or " + below);
    }

    boolean isEcg() {
      return LeadCodes.byLabel(name).isPresent() || OtherLeads.byLabel(name, false).isPresent();
    }
  }

  /**
   * The first line that names a lead, if rows of numbers or nothing follow it.
   *
   * @param anyTable whether a table counts whose first line names no lead, or is a row already
   */
  static Optional<CsvHeader> of(byte[] bytes, boolean anyTable) {
    String start = new Span(bytes, 0, bytes.length).start(LOOK);
    List<MatchResult> lines =
        LINE.matcher(start)
            .results()
            .filter(line -> !line.group(1).isBlank())
            .limit(MOST_LINES)
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      MatchResult line = lines.get(i);
      String text = TextFile.decode(line.group(1).getBytes(ISO_8859_1));
      char delimiter = text.contains("\t") ? '\t' : text.contains(";") ? ';' : ',';
      char lineEnd = line.group(2).equals("\r") ? '\r' : '\n';
      List<CsvColumn> columns =
          Stream.of(text.split(String.valueOf(delimiter), -1)).map(CsvColumn::of).toList();
      if (anyTable && isRow(text)) {
        int from = line.start() + (line.group(1).startsWith("\u00ef\u00bb\u00bf") ? 3 : 0);
        return Optional.of(
            new CsvHeader(
                Collections.nCopies(columns.size(), new CsvColumn("", "")),
                delimiter,
                lineEnd,
                from));
      }
      boolean named = columns.stream().anyMatch(CsvColumn::isEcg);
      String next = i + 1 < lines.size() ? lines.get(i + 1).group(1) : "";
      List<String> units =
          Stream.of(TextFile.decode(next.getBytes(ISO_8859_1)).split(String.valueOf(delimiter), -1))
              .map(unit -> unit.replaceAll("[\"'()\\[\\]]", "").strip())
              .toList();
      // PhysioNet's tools, like many others, put the units in a row of their own.
      if (named
          && units.size() == columns.size()
          && units.stream().anyMatch(CsvHeader::isUnit)
          && units.stream().noneMatch(CsvHeader::isRow)) {
        List<CsvColumn> withUnits =
            IntStream.range(0, units.size())
                .mapToObj(at -> columns.get(at).with(units.get(at)))
                .toList();
        return Optional.of(new CsvHeader(withUnits, delimiter, lineEnd, lines.get(i + 1).end()));
      }
      if ((named && (next.isEmpty() || next.matches(".*\\d.*")))
          || ((named || anyTable) && ROW.matcher(next).matches() && !next.isEmpty())) {
        return Optional.of(new CsvHeader(columns, delimiter, lineEnd, line.end()));
      }
    }
    return Optional.empty();
  }

  private static boolean isUnit(String text) {
    return Units.microvolts(text).isPresent() || TimeUnits.perSecond(text).isPresent();
  }

  private static boolean isRow(String line) {
    return ROW.matcher(line).matches() && line.chars().anyMatch(Character::isDigit);
  }
}
