package org.sdtm.workbench.internal.result;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.eclipse.swt.graphics.ImageData;
import org.sdtm.problem.BadInputException;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Pixels;

/**
 * The frames of a GIF, over and over. Each is decoded when it is due, off the UI thread. SWT's own
 * loader would hold them all.
 */
final class Frames {
  /** A picture, and how long it stays. */
  record Frame(ImageData pixels, int millis) {}

  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final int SHORTEST_MILLIS = 20;

  private final String name;
  private final ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
  private final int count;
  private final BufferedImage canvas;
  private int index;

  Frames(Path file) {
    name = String.valueOf(file.getFileName());
    try {
      reader.setInput(
          new MemoryCacheImageInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
      count = reader.getNumImages(true);
      canvas =
          new BufferedImage(reader.getWidth(0), reader.getHeight(0), BufferedImage.TYPE_INT_RGB);
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException _) {
      throw unreadable(name);
    }
  }

  static BadInputException unreadable(String name) {
    return Faults.at(name, "it is no picture that can be read");
  }

  int count() {
    return count;
  }

  /** A frame may hold only what differs from the one before, so it is drawn over that. */
  Frame next() {
    Graphics2D pen = canvas.createGraphics();
    try {
      if (index == 0) {
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
      }
      IIOMetadataNode facts = (IIOMetadataNode) reader.getImageMetadata(index).getAsTree(FORMAT);
      pen.drawImage(
          reader.read(index),
          number(facts, "ImageDescriptor", "imageLeftPosition"),
          number(facts, "ImageDescriptor", "imageTopPosition"),
          null);
      index = (index + 1) % count;
      int millis = 10 * number(facts, "GraphicControlExtension", "delayTime");
      return new Frame(Pixels.of(canvas), Math.max(SHORTEST_MILLIS, millis));
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException _) {
      throw unreadable(name);
    } finally {
      pen.dispose();
    }
  }

  private static int number(IIOMetadataNode facts, String element, String attribute) {
    return facts.getElementsByTagName(element).item(0) instanceof IIOMetadataNode node
        ? Integer.parseInt(node.getAttribute(attribute))
        : 0;
  }
}
