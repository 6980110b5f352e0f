package org.sdtm.workbench.internal.support;

import java.awt.image.BufferedImage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Rectangle;

/** Pictures as SWT takes them. */
public final class Pixels {
  private Pixels() {}

  /** From colours as 0xRRGGBB with any top byte, top row first. */
  public static ImageData of(int width, int height, int[] colours) {
    ImageData data = new ImageData(width, height, 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    data.setPixels(0, 0, colours.length, colours, 0);
    return data;
  }

  public static ImageData of(BufferedImage image) {
    int width = image.getWidth();
    return of(
        width, image.getHeight(), image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
  }

  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  /** Draws a whole image into a rectangle. */
  public static void draw(GC gc, Image image, Rectangle area) {
    Rectangle own = image.getBounds();
    gc.setInterpolation(SWT.HIGH);
    gc.drawImage(image, 0, 0, own.width, own.height, area.x, area.y, area.width, area.height);
  }
}
