package org.sdtm.workbench.internal.typeset;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.scilab.forge.jlatexmath.JMathTeXException;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.TeXIcon;

/** Draws a sheet with JLaTeXMath, and breaks long formulas between their terms. */
final class Typesetter {
  private static final float FORMULA_SIZE = 17;
  private static final int WORDS_SIZE = 12;
  private static final int MARGIN = 10;
  private static final int INDENT = 18;
  private static final int GAP = 6;

  /** A toolkit's images end at 32,767 pixels, also on a screen with twice the density. */
  private static final int TALLEST = 8000;

  private final Symbols symbols;
  private final int width;
  private final List<Consumer<Graphics2D>> strokes = new ArrayList<>();
  private int height = MARGIN - GAP;

  private Typesetter(Symbols symbols, int width) {
    this.symbols = symbols;
    this.width = width;
  }

  /**
   * One at a time, as JLaTeXMath keeps its state in static fields.
   *
   * @param density the screen's pixels for one of the width's
   */
  static synchronized BufferedImage draw(Sheet sheet, int width, double density) {
    Typesetter page = new Typesetter(sheet.symbols(), Math.max(width, 8 * MARGIN));
    sheet.blocks().forEach(page::add);
    BufferedImage image =
        new BufferedImage(
            (int) (page.width * density),
            (int) ((page.height + MARGIN) * density),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.scale(density, density);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    page.strokes.forEach(stroke -> stroke.accept(pen));
    pen.dispose();
    return image;
  }

  private void add(Sheet.Block block) {
    if (!block.heading().isEmpty() && height < TALLEST) {
      height += strokes.isEmpty() ? 0 : GAP;
      words(block.heading(), Font.SANS_SERIF, 0x666666);
    }
    for (String formula : block.formulas()) {
      if (height >= TALLEST) {
        return;
      }
      try {
        Latex.pieces(formula, symbols).ifPresentOrElse(this::formula, () -> unread(formula));
      } catch (JMathTeXException _) {
        unread(formula);
      }
      if (height >= TALLEST) {
        words("The rest is left out.", Font.SANS_SERIF, 0x666666);
      }
    }
  }

  private void unread(String formula) {
    words(formula, Font.MONOSPACED, 0xB00020);
  }

  private void words(String text, String family, int rgb) {
    height += GAP + WORDS_SIZE;
    int baseline = height;
    strokes.add(
        pen -> {
          pen.setColor(new Color(rgb));
          pen.setFont(new Font(family, Font.PLAIN, WORDS_SIZE));
          pen.drawString(text, MARGIN, baseline);
        });
  }

  private void formula(List<String> pieces) {
    int left = MARGIN;
    for (int from = 0, to;
        from < pieces.size() && height < TALLEST;
        from = to, left = MARGIN + INDENT) {
      int room = width - MARGIN - left;
      to = from + 1;
      while (to < pieces.size() && icon(pieces.subList(from, to + 1), 1).getIconWidth() <= room) {
        to++;
      }
      // A single term that is too wide is set smaller.
      float fit = Math.min(1, (float) room / icon(pieces.subList(from, to), 1).getIconWidth());
      TeXIcon line = icon(pieces.subList(from, to), fit);
      int x = left;
      int y = height + GAP;
      strokes.add(pen -> line.paintIcon(null, pen, x, y));
      height = y + line.getIconHeight();
    }
  }

  private static TeXIcon icon(List<String> pieces, float scale) {
    TeXIcon icon =
        new TeXFormula(String.join(" ", pieces))
            .createTeXIcon(TeXConstants.STYLE_DISPLAY, scale * FORMULA_SIZE);
    icon.setForeground(new Color(0x202020));
    return icon;
  }
}
