package org.ecggateway.format.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.csv.CsvHeader.CsvColumn;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Limits;
import org.ecggateway.format.lead.LeadRun;
import org.ecggateway.format.lead.NumberTable;
import org.ecggateway.format.lead.RecordingSorter;
import org.ecggateway.format.lead.Scale;
import org.ecggateway.format.lead.Setting;
import org.ecggateway.text.Span;
import org.ecggateway.text.TextFile;

/** Reads a table with a column for each lead and a row for each instant, as CsvWriter writes it. */
public final class CsvReader {
  private static final int MOST_WIDE_BYTES = 32 << 20;
  private static final int BLOCK = 1 << 14;

  /** A table that never exceeds this is in millivolts, whatever its form says. */
  private static final float FAINTEST_MICROVOLTS = 30;

  private final RecordingSorter recordings = new RecordingSorter();
  private final List<CsvColumn> columns;
  private final Hints hints;

  private CsvReader(List<CsvColumn> columns, Hints hints) {
    this.columns = columns;
    this.hints = hints;
  }

  public static boolean recognises(byte[] bytes) {
    return CsvHeader.of(narrow(Arrays.copyOf(bytes, Math.min(bytes.length, 32 << 10))), false)
        .isPresent();
  }

  /** Whether this is a table of numbers at all, which is an ECG once a user names its leads. */
  public static boolean isTable(byte[] bytes) {
    return CsvHeader.of(narrow(Arrays.copyOf(bytes, Math.min(bytes.length, 32 << 10))), true)
        .isPresent();
  }

  public static List<Ecg> read(byte[] file, Hints hints) {
    byte[] bytes = narrow(file);
    CsvHeader header =
        CsvHeader.of(bytes, false)
            .or(() -> CsvHeader.of(bytes, true))
            .filter(
                found -> !new Span(bytes, found.dataFrom(), bytes.length).start(BLOCK).isBlank())
            .orElseThrow(() -> new MalformedException("The CSV file has no rows of numbers"));
    return new CsvReader(header.columns(), hints).read(bytes, header);
  }

  private List<Ecg> read(byte[] bytes, CsvHeader header) {
    List<TimeColumn> times = TimeColumn.in(columns);
    List<Integer> others =
        IntStream.range(0, columns.size()).filter(i -> !has(times, i)).boxed().toList();
    List<Optional<LeadCode>> codes =
        hints.leadsOf(
            others.stream().map(i -> columns.get(i).name()).toList(), recordings.warnings());
    Map<Integer, LeadCode> leads = new TreeMap<>();
    IntStream.range(0, codes.size())
        .forEach(i -> codes.get(i).ifPresent(code -> leads.put(others.get(i), code)));
    int end = bytes.length;
    while (end > header.dataFrom() && (bytes[end - 1] == 0 || bytes[end - 1] == 0x1A)) {
      end--;
    }
    if (bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      recordings.warnings().add("The last row has no line end, so the file may be cut short");
    }
    List<TimeColumn> clocks = hints.rateHz() == null ? TimeColumn.chosen(times) : List.of();
    NumberTable table =
        NumberTable.lines(
            new Span(
                bytes, header.dataFrom(), times.isEmpty() ? end : lastRowEnd(bytes, header, end)),
            columns.size(),
            header.delimiter(),
            header.lineEnd(),
            column -> leads.containsKey(column) || has(clocks, column));
    double rateHz =
        clocks.isEmpty() || table.rows() < 2
            ? hints.rateOf("The CSV file has no column such as 'time (s)', so it")
            : TimeColumn.rateHz(clocks, table);
    List<LeadRun> runs = new ArrayList<>();
    leads.forEach(
        (column, code) ->
            recordings
                .attempt(
                    code,
                    () ->
                        new LeadRun(
                            code,
                            rateHz,
                            table.column(column, new Scale(microvolts(column, code), 0))))
                .ifPresent(runs::add));
    if (isInMicrovoltsByForm() && runs.stream().allMatch(run -> isFaint(run.samples()))) {
      throw new UnusableException(
          "The CSV file states no unit, and its numbers are too small for µV; on the command line, --unit gives one");
    }
    recordings.add(new Setting("", Patient.UNKNOWN, Encounter.NONE, Order.NONE), null, () -> runs);
    return recordings.toList("The CSV file has no ECG samples");
  }

  /** Before the rows of bare delimiters that a spreadsheet leaves below its data. */
  private static int lastRowEnd(byte[] bytes, CsvHeader header, int end) {
    int rowEnd = end;
    for (int at = end - 1; at >= header.dataFrom(); at--) {
      if (bytes[at] == header.lineEnd()) {
        rowEnd = at + 1;
      } else if (bytes[at] != header.delimiter() && bytes[at] != '\r') {
        return rowEnd;
      }
    }
    return end;
  }

  private double microvolts(int column, LeadCode code) {
    return isInMicrovoltsByForm()
        ? 1
        : hints.microvolts(columns.get(column).unit(), "lead " + code.name().label());
  }

  /** A header of nothing but the leads' printed names is CsvWriter's, and so in µV. */
  private boolean isInMicrovoltsByForm() {
    return hints.unit() == null
        && columns.stream()
            .allMatch(
                each ->
                    each.unit().isEmpty()
                        && (each.name().isEmpty() || Lead.byLabel(each.name()).isPresent()))
        && !columns.get(0).name().isEmpty();
  }

  private static boolean isFaint(Samples samples) {
    for (int from = 0; from < samples.length(); from += BLOCK) {
      for (float value : samples.range(from, Math.min(BLOCK, samples.length() - from))) {
        if (Math.abs(value) >= FAINTEST_MICROVOLTS) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean has(List<TimeColumn> times, int column) {
    return times.stream().anyMatch(time -> time.index() == column);
  }

  private static byte[] narrow(byte[] bytes) {
    if (TextFile.isWide(bytes)) {
      Limits.checkSize(bytes.length, MOST_WIDE_BYTES, "A CSV file in UTF-16");
    }
    return TextFile.narrow(bytes);
  }
}
