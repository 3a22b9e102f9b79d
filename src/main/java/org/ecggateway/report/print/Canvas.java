package org.ecggateway.report.print;

import java.util.List;

/** Something to draw on. Lengths are in millimetres, from the top left corner. */
interface Canvas {
  int BLACK = 0x111111;
  int GREY = 0x555555;
  int RED = 0xB3141C;
  int BLUE = 0x1F4E9E;

  /** Colours are 0xRRGGBB. */
  record Pen(int colour, double width) {}

  /** The size is the font's em. */
  record Style(double size, boolean bold, int colour) {}

  record Point(double x, double y) {}

  enum Align {
    LEFT,
    CENTRE,
    RIGHT
  }

  /** Draws each list of points as one unbroken line. */
  void lines(Pen pen, List<List<Point>> lines);

  /** Draws one line of text, with {@code y} as its baseline. */
  void text(String text, double x, double y, Style style, Align align);

  static List<Point> line(double x1, double y1, double x2, double y2) {
    return List.of(new Point(x1, y1), new Point(x2, y2));
  }
}
