package org.sdtm.workbench.internal.chart;

import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.IAxisSet;
import org.eclipse.swtchart.IAxisTick;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ILineSeries.PlotSymbolType;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.ISeries.SeriesType;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.sdtm.figures.Events;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.figures.Ticks;
import org.sdtm.workbench.internal.support.Numbers;
import org.sdtm.workbench.internal.support.Pixels;
import org.sdtm.workbench.internal.support.Widgets;

/**
 * A line chart, drawn by SWTChart. That is given {@linkplain Scale positions} on linear axes, as
 * its logarithmic ones turn themselves off when a series is added.
 */
final class LineView implements PanelView {
  private static final int EVENT_COLOUR = 0xB0B0B0;
  private static final double MARGIN = 0.04;
  private static final double FEW_DECADES = 1.5;

  private final Chart chart;
  private LineChart shown;
  private Interval across = new Interval(0, 1);
  private Interval up = across;

  LineView(Composite parent, LineChart first) {
    shown = first;
    chart = new Chart(parent, SWT.NONE);
    Widgets.keepColours(chart);
    Color ink = Pixels.colour(0x202020);
    Color paper = Pixels.colour(0xFFFFFF);
    chart.setBackground(paper);
    chart.getPlotArea().setBackground(paper);
    chart.getTitle().setForeground(ink);
    chart.getTitle().setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    chart.getLegend().setPosition(SWT.BOTTOM);
    chart.getLegend().setBackground(paper);
    chart.getLegend().setForeground(ink);
    for (IAxis axis : chart.getAxisSet().getAxes()) {
      axis.getTitle().setForeground(ink);
      axis.getTitle().setFont(JFaceResources.getDialogFont());
      axis.getTick().setForeground(ink);

      axis.getGrid().setForeground(Pixels.colour(0xE4E4E4));
      axis.getGrid().setStyle(LineStyle.SOLID);
    }
    chart.addListener(SWT.Resize, _ -> fitTicks());
    chart.getPlotArea().addCustomPaintListener(new EventPainter());
    show(first);
  }

  void show(LineChart lines) {
    shown = lines;
    chart.suspendUpdate(true);
    for (ISeries<?> old : chart.getSeriesSet().getSeries()) {
      chart.getSeriesSet().deleteSeries(old.getId());
    }
    across = lines.x().span(lines.series().stream().flatMapToDouble(LineView::placesWithValues));
    up = lines.y().span(lines.series().stream().flatMapToDouble(this::visibleValues));
    boolean marked =
        lines.series().stream().anyMatch(each -> each.style().name().contains("MARKERS"));
    across = arrange(chart.getAxisSet().getXAxis(0), lines.x(), across, marked ? MARGIN : 0);
    up = arrange(chart.getAxisSet().getYAxis(0), lines.y(), up, MARGIN);
    // Even a blank title keeps the highest label from being cut off.
    chart.getTitle().setText(lines.title().isEmpty() ? "\u00A0" : lines.title());
    for (int i = 0; i < lines.series().size(); i++) {
      add(lines.series().get(i), lines.rgb(i));
    }
    // Events join a legend that is there anyway, and only a series gets a place in it.
    boolean hasLegend = lines.series().stream().anyMatch(each -> !each.name().isEmpty());
    for (Events events : hasLegend ? lines.events() : List.<Events>of()) {
      if (events.prominent()) {
        // Its name stands beside its line.
        continue;
      }
      double[] x = events.at().stream().limit(1).mapToDouble(Double::doubleValue).toArray();
      double[] y =
          Arrays.stream(x)
              .map(_ -> lines.y().logarithmic() ? Math.pow(10, up.low()) : up.low())
              .toArray();
      add(new Series(events.name(), x, y, Series.Style.SOLID), EVENT_COLOUR);
    }
    chart
        .getLegend()
        .setVisible(
            Arrays.stream(chart.getSeriesSet().getSeries()).anyMatch(ISeries::isVisibleInLegend));
    chart.suspendUpdate(false);
    fitTicks();
    chart.redraw();
  }

  private static DoubleStream placesWithValues(Series series) {
    double[] x = series.x();
    double[] y = series.y();
    return IntStream.range(0, x.length).filter(i -> !Double.isNaN(y[i])).mapToDouble(i -> x[i]);
  }

  private DoubleStream visibleValues(Series series) {
    double[] x = series.x();
    double[] y = series.y();
    return IntStream.range(0, x.length)
        .filter(i -> Math.abs(across.share(shown.x().position(x[i])) - 0.5) <= 0.5 + 1e-9)
        .mapToDouble(i -> y[i]);
  }

  /** Returns the positions at the axis's ends, which take in whole decades if it is logarithmic. */
  private static Interval arrange(IAxis axis, Scale scale, Interval data, double margin) {
    double room = margin * data.length();
    Interval span = new Interval(data.low() - room, data.high() + room);
    if (goesByDecades(scale, data)) {
      span =
          new Interval(
              Math.min(span.low(), Math.floor(data.low())),
              Math.max(span.high(), Math.ceil(data.high())));
    }
    axis.setRange(new Range(span.low(), span.high()));
    axis.getTick().setFormat(new TickFormat(scale.logarithmic(), span.length()));
    axis.getTitle().setText(scale.label());
    axis.getTitle().setVisible(!scale.label().isEmpty());
    return span;
  }

  /**
   * Ticks are evenly spaced, so only those at whole decades are round. Limits that were set stay.
   */
  private static boolean goesByDecades(Scale scale, Interval span) {
    return scale.logarithmic() && (scale.limits().isEmpty() || span.length() > FEW_DECADES);
  }

  /** The axes' lengths are known only after a layout, which new labels then change a little. */
  private void fitTicks() {
    chart.updateLayout();
    Point size = surface().getSize();
    IAxisSet axes = chart.getAxisSet();
    axes.getXAxis(0).getTick().setTickMarkStepHint(tickGap(shown.x(), across, size.x, 70));
    axes.getYAxis(0).getTick().setTickMarkStepHint(tickGap(shown.y(), up, size.y, 26));
    chart.updateLayout();
  }

  /**
   * In pixels, from which SWTChart takes the nearest round step. That is of whole decades where a
   * logarithmic scale goes by them.
   */
  private static int tickGap(Scale scale, Interval span, int pixels, double least) {
    boolean whole = goesByDecades(scale, span) || scale.whole();
    List<Ticks.Tick> ticks =
        Ticks.within(span, whole ? Scale.count("") : Scale.linear(""), Math.max(1, pixels / least));
    double step =
        ticks.size() < 2 ? span.length() : ticks.get(1).position() - ticks.get(0).position();
    return (int) Math.max(IAxisTick.MIN_GRID_STEP_HINT, Math.round(pixels * step / span.length()));
  }

  /** SWTChart knows no gaps, so each unbroken stretch is a series of its own. */
  private void add(Series series, int rgb) {
    double[] x = Arrays.stream(series.x()).map(shown.x()::position).toArray();
    double[] y = Arrays.stream(series.y()).map(shown.y()::position).toArray();
    boolean named = !series.name().isEmpty();
    int from = 0;
    for (int to = 0; to <= x.length; to++) {
      if (to < x.length && !Double.isNaN(x[to] + y[to])) {
        continue;
      }
      if (to > from) {
        String id = Integer.toString(chart.getSeriesSet().getSeries().length);
        ILineSeries<?> line =
            (ILineSeries<?>) chart.getSeriesSet().createSeries(SeriesType.LINE, id);
        line.setXSeries(Arrays.copyOfRange(x, from, to));
        line.setYSeries(Arrays.copyOfRange(y, from, to));
        line.setDescription(series.name());
        line.setVisibleInLegend(named);
        style(line, series.style(), rgb, to - from == 1 && rgb != EVENT_COLOUR);
        named = false;
      }
      from = to + 1;
    }
  }

  private static void style(ILineSeries<?> line, Series.Style style, int rgb, boolean lonePoint) {
    line.setLineColor(Pixels.colour(rgb));
    line.setSymbolColor(Pixels.colour(rgb));
    line.setLineWidth(2);
    line.setAntialias(SWT.ON);
    line.setSymbolSize(style == Series.Style.MARKERS ? 5 : 3);
    line.setLineStyle(
        switch (style) {
          case DASHED -> LineStyle.DASH;
          case MARKERS -> LineStyle.NONE;
          case SOLID, SOLID_WITH_MARKERS -> LineStyle.SOLID;
        });
    boolean marked =
        lonePoint || style == Series.Style.MARKERS || style == Series.Style.SOLID_WITH_MARKERS;
    line.setSymbolType(marked ? PlotSymbolType.CIRCLE : PlotSymbolType.NONE);
  }

  @Override
  public Control control() {
    return chart;
  }

  @Override
  public Control surface() {
    return chart.getPlotArea().getControl();
  }

  @Override
  public Rectangle area() {
    Point size = surface().getSize();
    return new Rectangle(0, 0, size.x, size.y);
  }

  @Override
  public Interval across() {
    return across;
  }

  @Override
  public Interval up() {
    return up;
  }

  @Override
  public String describe(double x, double y) {
    StringJoiner words = new StringJoiner("    ");
    for (Series series : shown.series()) {
      double[] places = series.x();
      double[] values = series.y();
      IntStream.range(0, places.length)
          .boxed()
          .min(Comparator.comparingDouble(i -> Math.abs(shown.x().position(places[i]) - x)))
          .filter(i -> !Double.isNaN(values[i]))
          .ifPresent(
              i -> {
                if (words.length() == 0) {
                  words.add(shown.x().label() + " = " + Numbers.rounded(places[i], 8));
                }
                String name = series.name().isEmpty() ? shown.y().label() : series.name();
                words.add(name + " = " + Numbers.rounded(values[i], 8));
              });
    }
    return words.toString();
  }

  private final class EventPainter implements ICustomPaintListener {
    @Override
    @NonNullByDefault({})
    public void paintControl(PaintEvent event) {
      event.gc.setLineWidth(1);
      for (Events events : shown.events()) {
        event.gc.setForeground(Pixels.colour(events.prominent() ? 0 : EVENT_COLOUR));
        event.gc.setLineStyle(events.prominent() ? SWT.LINE_DASH : SWT.LINE_SOLID);
        for (double at : events.at()) {
          int x = chart.getAxisSet().getXAxis(0).getPixelCoordinate(at);
          event.gc.drawLine(x, 0, x, area().height);
          if (events.prominent()) {
            int room = area().width - event.gc.stringExtent(events.name()).x;
            event.gc.drawString(
                events.name(), x + 4 < room ? x + 4 : x - 4 - (area().width - room), 0, true);
          }
        }
      }
      event.gc.setLineStyle(SWT.LINE_SOLID);
    }

    @Override
    public boolean drawBehindSeries() {
      return true;
    }
  }

  @NonNullByDefault({})
  private static final class TickFormat extends Format {
    private static final long serialVersionUID = 1L;

    private final boolean logarithmic;
    private final double length;

    TickFormat(boolean logarithmic, double length) {
      this.logarithmic = logarithmic;
      this.length = length;
    }

    @Override
    public StringBuffer format(Object tick, StringBuffer text, FieldPosition place) {
      double position = ((Number) tick).doubleValue();
      int digits = Math.clamp(Math.round(2.5 - Math.log10(length)), 2, 13);
      return text.append(
          logarithmic
              ? Numbers.rounded(Math.pow(10, position), digits)
              : Numbers.rounded(position, 13));
    }

    /** SWTChart hides a label that it reads back as another number, so none can be read. */
    @Override
    public Object parseObject(String label, ParsePosition place) {
      return null;
    }
  }
}
