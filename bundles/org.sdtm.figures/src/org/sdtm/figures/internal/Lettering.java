package org.sdtm.figures.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.Range;

/** Fonts and headings. */
final class Lettering {
  static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Font PANEL_TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  static final Font FIGURE_TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);

  static {
    // By default JFreeChart draws upright labels as outlines, which SVG could not keep as text.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private Lettering() {}

  /** Without fonts or their libraries, the JDK fails in several ways and names no remedy. */
  static void requireFonts() {
    try {
      TICK.getStringBounds("0", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError fault) {
      throw new UncheckedIOException(
          "pictures need a font, and Java finds none that it can use. Install one with 'apt-get install fontconfig"
              + " fonts-dejavu-core libharfbuzz0b' or 'dnf install fontconfig dejavu-sans-fonts harfbuzz'",
          new IOException(fault));
    }
  }

  /** One line, without the characters that XML forbids. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}]", " ");
  }

  /** Draws a heading of up to two lines at the top of an area, and returns what is left below. */
  static Rectangle2D heading(Graphics2D canvas, String text, Font font, Rectangle2D area) {
    if (text.isBlank()) {
      return area;
    }
    TextTitle title = title(text, font);
    double height = arrange(canvas, title, area);
    title.draw(canvas, new Rectangle2D.Double(area.getX(), area.getY(), area.getWidth(), height));
    return new Rectangle2D.Double(
        area.getX(), area.getY() + height, area.getWidth(), area.getHeight() - height);
  }

  static double headingHeight(Graphics2D canvas, String text, Font font, Rectangle2D area) {
    return text.isBlank() ? 0 : arrange(canvas, title(text, font), area);
  }

  /** Breaks a title into lines, and gives its height. */
  private static double arrange(Graphics2D canvas, TextTitle title, Rectangle2D area) {
    RectangleConstraint room =
        new RectangleConstraint(new Range(0, area.getWidth()), new Range(0, area.getHeight()));
    return title.arrange(canvas, room).getHeight();
  }

  private static TextTitle title(String text, Font font) {
    TextTitle title = new TextTitle(printable(text), font);
    title.setMaximumLinesToDisplay(2);
    title.setPadding(2, 2, 4, 2);
    return title;
  }
}
