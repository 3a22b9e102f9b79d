package org.ecggateway.report.print;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Text as shapes, from the host's fonts. Java joins Arabic letters, forms Indic clusters and orders
 * right-to-left runs, none of which a PDF viewer does.
 *
 * @param shape with its baseline at y = 0 and y growing downwards, for an em of {@link #EM}
 */
record Outlines(Shape shape, double advance) {
  static final int EM = 1000;
  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  /** Empty if no installed font has all the characters. */
  static Optional<Outlines> of(String text) {
    try {
      Font usual = new Font(Font.SANS_SERIF, Font.PLAIN, EM);
      return Stream.concat(
              Stream.of(usual),
              Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts()))
          .filter(font -> font.canDisplayUpTo(text) < 0)
          .findFirst()
          .map(font -> new TextLayout(text, font.deriveFont((float) EM), UNHINTED))
          .map(layout -> new Outlines(layout.getOutline(null), layout.getAdvance()));
    } catch (LinkageError | InternalError | RuntimeException noFontSystem) {
      // A minimal host has no FreeType, fontconfig or font, and Java reports that in many ways.
      return Optional.empty();
    }
  }
}
