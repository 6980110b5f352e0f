package org.sdtm.figures.internal;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a page as PNG. */
public final class PngCanvas {
  private PngCanvas() {}

  public static byte[] draw(Page page) {
    return encode(image(page));
  }

  /** As 0xRRGGBB with any top byte, top row first. */
  public static int[] pixels(Page page) {
    return ((DataBufferInt) image(page).getRaster().getDataBuffer()).getData();
  }

  static BufferedImage image(Page page) {
    Lettering.requireFonts();
    BufferedImage image =
        new BufferedImage(page.size().width(), page.size().height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    page.draw(canvas);
    canvas.dispose();
    return image;
  }

  /** In memory: ImageIO's default goes through a temporary file. */
  static byte[] encode(RenderedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return bytes.toByteArray();
  }
}
