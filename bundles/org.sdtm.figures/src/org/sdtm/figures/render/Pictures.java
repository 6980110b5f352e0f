package org.sdtm.figures.render;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sdtm.figures.Figure;
import org.sdtm.figures.internal.GifCanvas;
import org.sdtm.figures.internal.Page;
import org.sdtm.figures.internal.PngCanvas;
import org.sdtm.figures.internal.SvgCanvas;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.results.OutputFile;

/**
 * Draws figures. Every method throws {@link UncheckedIOException} with a message for users if the
 * machine has no fonts or the file cannot be written.
 */
public final class Pictures {
  private Pictures() {}

  public static byte[] png(Figure figure, Size size) {
    return PngCanvas.draw(new Page(figure, size));
  }

  /**
   * For a screen: as 0xRRGGBB with any top byte, top row first.
   *
   * @param draft whether speed matters more than smooth edges
   */
  public static int[] pixels(Figure figure, Size size, boolean draft) {
    return PngCanvas.pixels(new Page(figure, size, draft));
  }

  /** One {@code svg} element, which can stand alone or beside others in HTML. */
  public static String svg(Figure figure, Size size) {
    return SvgCanvas.draw(new Page(figure, size));
  }

  /**
   * Checks that a picture may go to this file.
   *
   * @throws BadInputException with the cause
   */
  public static void checkDestination(Path file) {
    if (!List.of("png", "svg").contains(OutputFile.ending(file))) {
      throw new BadInputException(
          new Location(file.toString(), 0, 0),
          "a picture's name must end in .png or .svg, or for an animation by 'sdtm plot' in .gif");
    }
    OutputFile.check(file);
  }

  /** Writes the format that the name ends in. An earlier file stays until the new one is whole. */
  public static void write(Figure figure, Size size, Path file) {
    checkDestination(file);
    byte[] bytes =
        "png".equals(OutputFile.ending(file))
            ? png(figure, size)
            : svg(figure, size).getBytes(StandardCharsets.UTF_8);
    OutputFile.write(file, draft -> Files.write(draft, bytes));
  }

  /** Whether a file's name asks for an animation. */
  public static boolean isAnimation(Path file) {
    return "gif".equals(OutputFile.ending(file));
  }

  /** Writes figures as the frames of a GIF that loops. */
  public static void animate(List<Figure> frames, Size size, Path file) {
    OutputFile.write(
        file,
        draft ->
            GifCanvas.draw(frames.stream().map(frame -> new Page(frame, size)).toList(), draft));
  }
}
