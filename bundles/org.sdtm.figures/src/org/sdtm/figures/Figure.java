package org.sdtm.figures;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Panels in rows of {@code columns}, under a title that may be empty. */
public record Figure(String title, int columns, List<Panel> panels) {
  public Figure {
    if (columns < 1 || panels.isEmpty()) {
      throw new IllegalArgumentException("a figure needs a column and a panel");
    }
    panels = List.copyOf(panels);
  }

  /** The panels in one row if there are up to three, and otherwise in a near square. */
  public static Figure of(String title, List<? extends Panel> panels) {
    return new Figure(title, columnsFor(panels.size()), List.copyOf(panels));
  }

  public static int columnsFor(int panels) {
    return panels <= 3 ? panels : (int) Math.ceil(Math.sqrt(panels));
  }

  /** One panel, with its own title only. */
  public static Figure of(Panel panel) {
    return of("", List.of(panel));
  }

  /** Present if all panels are to scale, and so have a shape that the picture should follow. */
  public Optional<Layout> layout() {
    OptionalDouble aspect = panels.getFirst().aspect();
    return aspect.isPresent() && panels.stream().allMatch(each -> each.aspect().equals(aspect))
        ? Optional.of(new Layout(columns, rows(), aspect.getAsDouble()))
        : Optional.empty();
  }

  public int rows() {
    return Math.ceilDiv(panels.size(), columns);
  }
}
