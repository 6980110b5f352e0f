package org.sdtm.figures.views;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.figures.Figure;
import org.sdtm.figures.Layout;
import org.sdtm.figures.render.Size;

/** Where the panels of a figure go, and about how many pixels each has for its data. */
final class Sheet {
  /** Without a size, panels are arranged as for this one, which is that of a page on its side. */
  private static final Size PAGE = new Size(1500, 1000);

  private final int columns;
  private final double width;
  private final double height;

  /**
   * Several quantities with several panels each get a row each.
   *
   * @param aspect of panels that are to scale
   */
  Sheet(int quantities, int panelsOfEach, OptionalDouble aspect, Optional<Size> size) {
    int count = quantities * panelsOfEach;
    boolean table = quantities > 1 && panelsOfEach > 1;
    if (aspect.isPresent()) {
      Size page = size.orElse(PAGE);
      Layout layout =
          table
              ? new Layout(panelsOfEach, quantities, aspect.getAsDouble())
              : Layout.best(count, aspect.getAsDouble(), page.width(), page.height());
      Size drawn = size.orElse(Size.fitting(layout));
      columns = layout.columns();
      width = layout.mapWidth(drawn.width(), drawn.height());
      height = width / layout.aspect();
    } else {
      columns = table ? panelsOfEach : Figure.columnsFor(count);
      int rows = Math.ceilDiv(count, columns);
      Size drawn = size.orElse(Size.fitting(columns, rows));
      width = (double) drawn.width() / columns;
      height = (double) drawn.height() / rows;
    }
  }

  int columns() {
    return columns;
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }
}
