package org.ecggateway.dicom;

import java.util.ArrayList;
import java.util.List;

/** Lists a data set for people to read. */
public final class Dump {
  private static final int MOST_LINES = 5000;
  private static final int LONGEST_VALUE = 1024;

  /** An element, or with an empty tag the start of an item. */
  public record Line(int depth, String tag, String keyword, String vr, String value) {}

  private Dump() {}

  /** The first few thousand lines. Long and binary values are shown by their size. */
  public static List<Line> lines(DataSet dataSet) {
    List<Line> lines = new ArrayList<>();
    if (!add(dataSet, 0, lines)) {
      lines.add(new Line(0, "", "", "", "The rest is not shown."));
    }
    return lines;
  }

  private static boolean add(DataSet dataSet, int depth, List<Line> lines) {
    for (Element element : dataSet.elements()) {
      int tag = element.tag();
      lines.add(
          new Line(
              depth,
              Dictionary.number(tag),
              Dictionary.keyword(tag),
              element.vr().name(),
              value(dataSet, element)));
      for (int i = 0; i < element.items().size(); i++) {
        lines.add(new Line(depth + 1, "", "Item " + (i + 1), "", ""));
        if (!add(element.items().get(i), depth + 1, lines)) {
          return false;
        }
      }
    }
    return lines.size() < MOST_LINES;
  }

  private static String value(DataSet dataSet, Element element) {
    if (element.vr() == Vr.SQ) {
      return element.items().size() == 1 ? "1 item" : element.items().size() + " items";
    }
    int length = element.value().length();
    return element.vr().isBulk() || length > LONGEST_VALUE
        ? length + " bytes"
        : dataSet.string(element.tag());
  }
}
