package org.sdtm.figures;

import java.util.stream.IntStream;

/** Evenly spaced samples, the first at {@code low} and the last at {@code high}. */
public record GridAxis(String label, double low, double high, int count) {
  public GridAxis {
    if (count < 2 || !(low < high)) {
      throw new IllegalArgumentException(count + " samples from " + low + " to " + high);
    }
  }

  public double at(int index) {
    return index == count - 1 ? high : low + (high - low) * index / (count - 1);
  }

  public double length() {
    return high - low;
  }

  /** The same range with another number of samples. */
  public GridAxis resampled(int samples) {
    return new GridAxis(label, low, high, samples);
  }

  public double[] samples() {
    return IntStream.range(0, count).mapToDouble(this::at).toArray();
  }
}
