package org.sdtm.figures;

import java.util.OptionalDouble;

/** One chart of a figure. */
public sealed interface Panel permits LineChart, HeatMap, Scene {
  /** May be empty. */
  String title();

  /** The width over the height at which it is drawn; empty if it fills any room. */
  default OptionalDouble aspect() {
    return OptionalDouble.empty();
  }
}
