package org.ecggateway.report.print;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.io.IOException;
import java.io.InputStream;
import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * The fonts that need nothing of the host: Liberation Sans (Latin, Greek, Cyrillic, Hebrew), which
 * comes with PDFBox and is embedded, and PDF's standard Chinese and Korean fonts, which the viewer
 * supplies.
 */
final class PdfFonts {
  private static final String LIBERATION =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final String UNPRINTABLE = "□";

  /**
   * Characters in one font.
   *
   * @param codes as that font encodes them, in hexadecimal
   * @param width in ems
   */
  record Run(COSName font, String codes, double width) {}

  private final PDResources resources;
  private final PDType0Font sans;
  private final COSName sansName;
  private final CmapLookup glyphs;

  PdfFonts(PDDocument document, PDResources resources) throws IOException {
    try (InputStream in = PDDocument.class.getResourceAsStream(LIBERATION)) {
      TrueTypeFont font =
          new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in)));
      document.registerTrueTypeFontForClosing(font);
      this.glyphs = font.getUnicodeCmapLookup();
      this.sans = PDType0Font.load(document, font, true);
    }
    this.resources = resources;
    this.sansName = resources.add(sans);
  }

  /** Whether the embedded font can show the text as it stands, one letter after another. */
  boolean isPlain(String text) {
    return text.codePoints().allMatch(c -> glyphs.getGlyphId(c) != 0)
        && !Bidi.requiresBidi(text.toCharArray(), 0, text.length());
  }

  /** The text from left to right, with a box for each character that no font has. */
  List<Run> runs(String text) throws IOException {
    if (isPlain(text)) {
      return List.of(embedded(text));
    }
    List<Run> runs = new ArrayList<>();
    for (int c : visualOrder(text).codePoints().toArray()) {
      UnicodeScript script = UnicodeScript.of(c);
      String letter = Character.toString(c);
      if (glyphs.getGlyphId(c) != 0) {
        runs.add(embedded(letter));
      } else if (script == UnicodeScript.HANGUL) {
        runs.add(standard("HYGoThic-Medium", "Korea1", 1, "UniKS-UTF16-H", letter));
      } else if (script == UnicodeScript.HAN
          || (c >= 0x3000 && c < 0x3100)
          || (c > 0xFF00 && c < 0xFF60)) {
        runs.add(standard("STSong-Light", "GB1", 4, "UniGB-UTF16-H", letter));
      } else {
        runs.add(embedded(UNPRINTABLE));
      }
    }
    return runs;
  }

  /** Cuts the embedded font down to the glyphs that were used. */
  void finish() throws IOException {
    sans.subset();
  }

  private Run embedded(String text) throws IOException {
    text.codePoints().forEach(sans::addToSubset);
    return new Run(
        sansName, HexFormat.of().formatHex(sans.encode(text)), sans.getStringWidth(text) / 1000);
  }

  /** A font that is named but not embedded (ISO 32000-1 9.7). */
  private Run standard(
      String name, String ordering, int supplement, String encoding, String letter) {
    COSDictionary fonts = resources.getCOSObject().getCOSDictionary(COSName.FONT);
    if (!fonts.containsKey(ordering)) {
      COSDictionary collection = new COSDictionary();
      collection.setString(COSName.REGISTRY, "Adobe");
      collection.setString(COSName.ORDERING, ordering);
      collection.setInt(COSName.SUPPLEMENT, supplement);
      COSDictionary glyphSource = font(COSName.CID_FONT_TYPE0, name);
      glyphSource.setItem(COSName.CIDSYSTEMINFO, collection);
      glyphSource.setItem(COSName.FONT_DESC, descriptor(name));
      COSDictionary composite = font(COSName.TYPE0, name);
      composite.setName(COSName.ENCODING, encoding);
      composite.setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(glyphSource)));
      fonts.setItem(ordering, composite);
    }
    return new Run(
        COSName.getPDFName(ordering), HexFormat.of().formatHex(letter.getBytes(UTF_16BE)), 1);
  }

  private static COSDictionary font(COSName subtype, String name) {
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, subtype);
    font.setName(COSName.BASE_FONT, name);
    return font;
  }

  private static COSDictionary descriptor(String name) {
    COSDictionary descriptor = new COSDictionary();
    descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
    descriptor.setName(COSName.FONT_NAME, name);
    descriptor.setItem(COSName.FONT_BBOX, new PDRectangle(0, -120, 1000, 1000));
    descriptor.setInt(COSName.FLAGS, 4);
    descriptor.setInt(COSName.ITALIC_ANGLE, 0);
    descriptor.setInt(COSName.ASCENT, 880);
    descriptor.setInt(COSName.DESCENT, -120);
    descriptor.setInt(COSName.CAP_HEIGHT, 880);
    descriptor.setInt(COSName.STEM_V, 90);
    return descriptor;
  }

  private static String visualOrder(String text) {
    Bidi bidi = new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    String[] runs = new String[bidi.getRunCount()];
    byte[] levels = new byte[runs.length];
    for (int i = 0; i < runs.length; i++) {
      levels[i] = (byte) bidi.getRunLevel(i);
      StringBuilder run =
          new StringBuilder(text.substring(bidi.getRunStart(i), bidi.getRunLimit(i)));
      runs[i] = (levels[i] % 2 == 1 ? run.reverse() : run).toString();
    }
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    return String.join("", runs);
  }
}
