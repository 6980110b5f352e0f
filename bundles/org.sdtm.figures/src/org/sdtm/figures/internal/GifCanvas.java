package org.sdtm.figures.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/**
 * Draws pages as the frames of a looping GIF. One palette serves all, so colours do not flicker.
 */
public final class GifCanvas {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";

  /** The frames that the palette is taken from, and the pixels of each that count. */
  private static final int SAMPLED_FRAMES = 3;

  private static final int MOST_SAMPLED_PIXELS = 100_000;

  /** In hundredths of a second: a loop lasts about five seconds, and rests on its last frame. */
  private static final int LOOP = 500;

  private static final int REST = 100;

  private final int[] palette;

  /** By colour, one more than the index of the nearest in the palette; 0 until it is needed. */
  private final short[] nearest = new short[1 << 24];

  /** Every distinct colour counts once, for the sake of thin lines, and common ones count more. */
  private GifCanvas(List<Page> pages) {
    palette =
        Palette.of(
            IntStream.rangeClosed(1, SAMPLED_FRAMES)
                .map(i -> (pages.size() - 1) * i / SAMPLED_FRAMES)
                .distinct()
                .flatMap(
                    frame -> {
                      int[] pixels = PngCanvas.pixels(pages.get(frame));
                      int step = Math.ceilDiv(pixels.length, MOST_SAMPLED_PIXELS);
                      BitSet distinct = new BitSet();
                      Arrays.stream(pixels).forEach(rgb -> distinct.set(rgb & 0xFFFFFF));
                      return IntStream.concat(
                          distinct.stream(),
                          IntStream.range(0, pixels.length / step).map(i -> pixels[i * step]));
                    })
                .toArray());
  }

  public static void draw(List<Page> pages, Path file) throws IOException {
    GifCanvas canvas = new GifCanvas(pages);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int i = 0; i < pages.size(); i++) {
        BufferedImage frame = canvas.indexed(PngCanvas.image(pages.get(i)));
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
        metadata.mergeTree(
            FORMAT,
            timing(i == pages.size() - 1 ? REST : Math.clamp(LOOP / pages.size(), 4, 50), i == 0));
        writer.writeToSequence(new IIOImage(frame, null, metadata), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode timing(int delay, boolean first) {
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    child(
        root,
        "GraphicControlExtension",
        Map.of(
            "disposalMethod",
            "none",
            "userInputFlag",
            "FALSE",
            "transparentColorFlag",
            "FALSE",
            "transparentColorIndex",
            "0",
            "delayTime",
            Integer.toString(delay)));
    if (first) {
      IIOMetadataNode extensions = child(root, "ApplicationExtensions", Map.of());
      // A repeat count of 0 means for ever.
      child(
              extensions,
              "ApplicationExtension",
              Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
          .setUserObject(new byte[] {1, 0, 0});
    }
    return root;
  }

  private static IIOMetadataNode child(
      IIOMetadataNode parent, String name, Map<String, String> attributes) {
    IIOMetadataNode child = new IIOMetadataNode(name);
    attributes.forEach(child::setAttribute);
    parent.appendChild(child);
    return child;
  }

  private BufferedImage indexed(BufferedImage image) {
    IndexColorModel colours =
        new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage frame =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, colours);
    int[] from = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    byte[] to = ((DataBufferByte) frame.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < to.length; i++) {
      int rgb = from[i] & 0xFFFFFF;
      if (nearest[rgb] == 0) {
        nearest[rgb] = (short) (1 + search(rgb));
      }
      to[i] = (byte) (nearest[rgb] - 1);
    }
    return frame;
  }

  private int search(int rgb) {
    int best = 0;
    for (int i = 1; i < palette.length; i++) {
      best = distance(rgb, palette[i]) < distance(rgb, palette[best]) ? i : best;
    }
    return best;
  }

  private static int distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = (a >> shift & 0xFF) - (b >> shift & 0xFF);
      sum += difference * difference;
    }
    return sum;
  }
}
