package org.sdtm.figures;

import java.util.List;

/**
 * Marks at times: across a line chart's x axis, with one entry in the legend, or across a map's y
 * axis, with the name beside them.
 *
 * @param prominent dashed and dark, where others are faint
 */
public record Events(String name, List<Double> at, boolean prominent) {
  public Events {
    at = List.copyOf(at);
  }

  public Events(String name, List<Double> at) {
    this(name, at, false);
  }
}
