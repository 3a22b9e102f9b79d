package org.ecggateway.neural.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ecggateway.neural.ModelException;
import org.ecggateway.text.TextFile;
import org.jspecify.annotations.Nullable;

/** A CSV table of labels, however a spreadsheet saved it. */
final class Table {
  /** The header is the first line that has one of these. */
  private static final Set<String> KEYS = Set.of("record", "recording", "ecg_id");

  private static final Set<String> ABSENT = Set.of("", "na", "n/a", "nan", "null", "unknown", "-");

  private final Path file;
  private final List<String> columns;
  private final List<Line> rows = new ArrayList<>();

  private Table(Path file, List<String> columns) {
    this.file = file;
    this.columns = columns;
  }

  static Table read(Path file) throws IOException {
    List<String> lines = TextFile.read(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      for (String delimiter : List.of(",", ";", "\t", "|")) {
        List<String> names =
            Arrays.stream(lines.get(i).split("[" + delimiter + "]", -1)).map(Table::name).toList();
        if (names.size() > 1 && names.stream().anyMatch(KEYS::contains)) {
          return parse(new Table(file, names), lines, i + 1, delimiter);
        }
      }
    }
    throw new ModelException(file + " has no header line with a column named record");
  }

  static Table headless(Path file, List<String> columns) throws IOException {
    return parse(new Table(file, columns), TextFile.read(file).lines().toList(), 0, ",");
  }

  private static Table parse(Table table, List<String> lines, int first, String delimiter)
      throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    String body = String.join("\n", lines.subList(first, lines.size()));
    try (CSVParser parser = CSVParser.parse(body, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Table::clean).toList();
        Line row = table.new Line(first + parser.getCurrentLineNumber(), cells);
        if (cells.stream().skip(table.columns.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw row.error(
              "it has more cells than the header; quote a cell that holds " + delimiter);
        }
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          table.rows.add(row);
        }
      }
    } catch (UncheckedIOException e) {
      throw new ModelException(table.file + " is not valid CSV: " + e.getMessage(), e);
    }
    return table;
  }

  boolean has(String column) {
    return columns.contains(column);
  }

  /** The rows, of a table that must have these columns. */
  List<Line> rows(String... required) {
    for (String column : required) {
      if (Collections.frequency(columns, column) != 1) {
        throw new ModelException(
            file + " needs one column named " + column + "; it has " + columns);
      }
    }
    return rows;
  }

  Path folder() {
    return file.toAbsolutePath().resolveSibling("");
  }

  private static String name(String cell) {
    return clean(cell.replace("\"", "")).toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  private static String clean(String cell) {
    return cell.replaceAll("[\\p{Cf}]", "").replaceAll("\\h", " ").strip();
  }

  /** One line. A column that it lacks is empty. */
  final class Line {
    private final long line;
    private final List<String> cells;

    private Line(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    String text(String column) {
      int at = columns.indexOf(column);
      return at < 0 || at >= cells.size() ? "" : cells.get(at);
    }

    /** Whichever of these the cell holds, in any letter case. */
    String oneOf(String column, String... allowed) {
      return Arrays.stream(allowed)
          .filter(text(column)::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(
              () ->
                  error(
                      column
                          + " is \""
                          + text(column)
                          + "\", which is not one of "
                          + List.of(allowed)));
    }

    boolean lacks(String column) {
      return ABSENT.contains(text(column).toLowerCase(Locale.ROOT));
    }

    /** A number that is not negative, without its fraction. */
    @Nullable Integer whole(String column) {
      if (lacks(column)) {
        return null;
      }
      if (!text(column).matches("\\+?\\d{1,9}([.,]\\d{0,2})?")) {
        throw error(column + " is \"" + text(column) + "\", which is not a number");
      }
      return Integer.valueOf(text(column).split("[.,]", -1)[0]);
    }

    /** The recording that a cell names, with or without its extension. */
    Path recording(String name) {
      for (String extension : List.of(".hea", ".mat", "")) {
        Path candidate = folder().resolve(name.replace('\\', '/') + extension);
        if (Files.isRegularFile(candidate)) {
          return candidate;
        }
      }
      throw error("there is no recording \"" + name + "\" in " + folder());
    }

    ModelException error(String problem) {
      return new ModelException(file + ", line " + line + ": " + problem);
    }
  }
}
