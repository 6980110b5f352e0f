package org.sdtm.figures.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.sdtm.figures.Events;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.figures.Series.Style;

/** Draws line charts. */
final class LinePainter {
  private static final Stroke SOLID =
      new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  static final Stroke DASHED =
      new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final Stroke THIN = new BasicStroke(1);
  private static final Color GRID = new Color(0xE6E6E6);
  private static final Color EVENT = new Color(0xA89CC8);

  private LinePainter() {}

  static void draw(Graphics2D canvas, LineChart chart, Rectangle2D cell) {
    Rectangle2D area = Lettering.heading(canvas, chart.title(), Lettering.PANEL_TITLE, cell);
    boolean markers = chart.series().stream().anyMatch(LinePainter::hasMarkers);
    Interval across = span(chart.x(), chart, Series::x, markers ? 0.04 : 0);
    XYPlot plot = new XYPlot();
    plot.setDomainAxis(new ScaleAxis(chart.x(), across, Math.max(4, area.getWidth() / 90)));
    plot.setRangeAxis(
        new ScaleAxis(
            chart.y(),
            span(chart.y(), chart, Series::y, 0.05),
            Math.max(4, area.getHeight() / 45)));
    plot.setInsets(new RectangleInsets(6, 0, 0, 18));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    addSeries(plot, chart);
    addEvents(plot, chart, across, area.getWidth());
    JFreeChart drawing = new JFreeChart(null, null, plot, plot.getLegendItems().getItemCount() > 0);
    drawing.setBackgroundPaint(null);
    drawing.setRenderingHints(canvas.getRenderingHints());
    if (drawing.getLegend() != null) {
      drawing.getLegend().setItemFont(Lettering.TICK);
      drawing.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    }
    drawing.draw(canvas, area);
  }

  /** A lone point has no line to show it. */
  private static boolean hasMarkers(Series series) {
    return series.style() == Style.MARKERS
        || series.style() == Style.SOLID_WITH_MARKERS
        || Arrays.stream(series.y()).filter(Double::isFinite).count() == 1;
  }

  private static Interval span(
      Scale scale, LineChart chart, Function<Series, double[]> values, double padding) {
    Interval span = scale.span(chart.series().stream().map(values).flatMapToDouble(Arrays::stream));
    double margin = scale.limits().isPresent() ? 0 : padding * span.length();
    return new Interval(span.low() - margin, span.high() + margin);
  }

  private static void addSeries(XYPlot plot, LineChart chart) {
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
    renderer.setLegendItemLabelGenerator(
        (_, index) -> Lettering.printable(chart.series().get(index).name()));
    for (int i = 0; i < chart.series().size(); i++) {
      Series series = chart.series().get(i);
      double[] x = Arrays.stream(series.x()).map(chart.x()::position).toArray();
      double[] y = Arrays.stream(series.y()).map(chart.y()::position).toArray();
      data.addSeries(i, new double[][] {x, y});
      renderer.setSeriesPaint(i, new Color(chart.rgb(i)));
      renderer.setSeriesStroke(i, series.style() == Style.DASHED ? DASHED : SOLID);
      renderer.setSeriesLinesVisible(i, series.style() != Style.MARKERS);
      renderer.setSeriesShapesVisible(i, hasMarkers(series));
      renderer.setSeriesShape(i, new Ellipse2D.Double(-3, -3, 6, 6));
      renderer.setSeriesVisibleInLegend(i, !series.name().isEmpty());
    }
    renderer.setDrawOutlines(false);
    plot.setDataset(data);
    plot.setRenderer(renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
  }

  /** Marks closer than a few pixels are drawn as one, as a run may redraw at every step. */
  private static void addEvents(XYPlot plot, LineChart chart, Interval across, double width) {
    LegendItemCollection legend = plot.getLegendItems();
    for (Events events : chart.events()) {
      Color colour = events.prominent() ? Color.BLACK : EVENT;
      Stroke stroke = events.prominent() ? DASHED : THIN;
      Set<Long> taken = new HashSet<>();
      for (double value : events.at()) {
        double position = chart.x().position(value);
        if (Double.isFinite(position)
            && taken.add(Math.round(across.share(position) * width / 4))) {
          ValueMarker marker = new ValueMarker(position, colour, stroke);
          marker.setAlpha(1);
          plot.addDomainMarker(marker, events.prominent() ? Layer.FOREGROUND : Layer.BACKGROUND);
        }
      }
      if (!taken.isEmpty() && !events.name().isEmpty()) {
        legend.add(
            new LegendItem(
                Lettering.printable(events.name()),
                null,
                null,
                null,
                new Line2D.Double(0, -6, 0, 6),
                stroke,
                colour));
      }
    }
    plot.setFixedLegendItems(legend);
  }
}
