package org.ecggateway.report.print;

import java.util.ArrayList;
import java.util.List;
import org.ecggateway.report.print.Canvas.Align;
import org.ecggateway.report.print.Canvas.Style;

/** A column of text that is laid out first, so that its height is known before it is drawn. */
final class Column {
  private static final double LEADING = 1.32;

  /** In characters. It bounds a name or a number that no column could hold. */
  private static final int LONGEST_VALUE = 130;

  private record Placed(String text, double x, double y, Style style, Align align) {}

  private final PdfCanvas canvas;
  private final double width;
  private final List<Placed> texts = new ArrayList<>();
  private double height;

  Column(PdfCanvas canvas, double width) {
    this.canvas = canvas;
    this.width = width;
  }

  double height() {
    return height;
  }

  void gap(double millimetres) {
    height += millimetres;
  }

  /** Text over as many lines as it needs. */
  void paragraph(String text, Style style) {
    wrap(text, 0, style);
  }

  /** Text from the source, which may be of any length, after a label of this width. */
  void field(String label, double labelWidth, String value, Style style) {
    texts.add(new Placed(label, 0, height + style.size(), grey(style), Align.LEFT));
    boolean fits = value.codePointCount(0, value.length()) <= LONGEST_VALUE;
    wrap(
        fits ? value : value.substring(0, value.offsetByCodePoints(0, LONGEST_VALUE)) + "…",
        labelWidth,
        style);
  }

  /** A label, and a number that lines up with those above it, before its unit. */
  void figure(String label, String number, String unit, Style style) {
    double baseline = height + style.size();
    double unitAt = width - 2.4 * style.size();
    texts.add(new Placed(label, 0, baseline, grey(style), Align.LEFT));
    texts.add(new Placed(number, unitAt - 1, baseline, style, Align.RIGHT));
    texts.add(new Placed(unit, unitAt, baseline, grey(style), Align.LEFT));
    height += LEADING * style.size();
  }

  void draw(double left, double top) {
    texts.forEach(
        text ->
            canvas.text(text.text(), left + text.x(), top + text.y(), text.style(), text.align()));
  }

  private void wrap(String text, double indent, Style style) {
    String rest = text.strip();
    while (!rest.isEmpty()) {
      int end = fitting(rest, width - indent, style);
      texts.add(
          new Placed(rest.substring(0, end), indent, height + style.size(), style, Align.LEFT));
      height += LEADING * style.size();
      rest = rest.substring(end).strip();
    }
  }

  /** How much of the text fits on a line: whole words if possible, and at least one character. */
  private int fitting(String text, double room, Style style) {
    int end = text.length();
    while (text.codePointCount(0, end) > 1 && canvas.width(text.substring(0, end), style) > room) {
      int space = text.lastIndexOf(' ', end - 1);
      end = space > 0 ? space : text.offsetByCodePoints(end, -1);
    }
    return end;
  }

  private static Style grey(Style style) {
    return new Style(style.size(), false, Canvas.GREY);
  }
}
