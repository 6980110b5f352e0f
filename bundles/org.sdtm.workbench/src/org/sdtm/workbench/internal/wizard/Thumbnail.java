package org.sdtm.workbench.internal.wizard;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.graphics.ImageData;
import org.sdtm.core.run.BrokenContributionException;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Panel;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.workbench.internal.problem.Preview;
import org.sdtm.workbench.internal.support.Pixels;
import org.sdtm.workbench.internal.support.Resources;

/** The small picture of a template: a stored one of its answer, or else one of its start. */
final class Thumbnail {
  static final int WIDTH = 288;
  static final int HEIGHT = 160;

  private static final int MARGIN = 12;

  private Thumbnail() {}

  /** Where the bundle has the picture of an example's answer. */
  static String stored(Template template) {
    return "org/sdtm/workbench/internal/wizard/thumbnails/"
        + (template.resource().isEmpty() ? template.stem() : template.resource())
            .replaceAll("^examples/|\\.toml$", "")
            .replace('/', '-')
        + ".png";
  }

  /** Absent if the template has nothing to show. */
  static Optional<ImageData> of(Template template, Extensions extensions) {
    Optional<byte[]> stored = Resources.bytes(stored(template));
    if (stored.isPresent()) {
      return Optional.of(new ImageData(new ByteArrayInputStream(stored.get())));
    }
    try {
      Problem problem =
          new ProblemReader(extensions).parse(template.text(), template.stem(), List.of());
      return Optional.of(Pixels.of(draw(Preview.overview(problem))));
    } catch (BadInputException | BrokenContributionException _) {
      // The editor says what is wrong, once the file is made.
      return Optional.empty();
    }
  }

  /** The data alone, without axes or words. */
  static BufferedImage draw(Panel panel) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    if (panel instanceof HeatMap map) {
      draw(pen, map);
    } else if (panel instanceof LineChart chart) {
      draw(pen, chart);
    }
    pen.dispose();
    return image;
  }

  private static void draw(Graphics2D pen, HeatMap map) {
    int columns = map.x().count();
    BufferedImage raster = new BufferedImage(columns, map.y().count(), BufferedImage.TYPE_INT_ARGB);
    raster.setRGB(0, 0, columns, map.y().count(), map.pixels(), 0, columns);
    double aspect = map.aspect().orElse((double) WIDTH / HEIGHT);
    int width = (int) Math.min(WIDTH, Math.round(HEIGHT * aspect));
    int height = (int) Math.round(width / aspect);
    pen.drawImage(raster, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height, null);
  }

  private static void draw(Graphics2D pen, LineChart chart) {
    Interval across =
        chart.x().span(chart.series().stream().flatMapToDouble(each -> Arrays.stream(each.x())));
    Interval up =
        chart.y().span(chart.series().stream().flatMapToDouble(each -> Arrays.stream(each.y())));
    pen.setStroke(new BasicStroke(4, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int index = 0; index < chart.series().size(); index++) {
      double[] x = chart.series().get(index).x();
      double[] y = chart.series().get(index).y();
      Path2D path = new Path2D.Double();
      for (int i = 0; i < x.length; i++) {
        double column = MARGIN + across.share(x[i]) * (WIDTH - 2 * MARGIN);
        double row = HEIGHT - MARGIN - up.share(y[i]) * (HEIGHT - 2 * MARGIN);
        if (Double.isFinite(row) && i > 0 && Double.isFinite(y[i - 1])) {
          path.lineTo(column, row);
        } else if (Double.isFinite(row)) {
          path.moveTo(column, row);
        }
      }
      pen.setColor(new Color(chart.rgb(index)));
      pen.draw(path);
    }
  }
}
