package org.sdtm.core.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdtm.core.internal.support.CheckpointData;

/**
 * Vectors like a state in a checkpoint. Each is kept as it is, and as the coefficients of a basis,
 * which any processor reads alike.
 */
public final class SavedVectors {
  private SavedVectors() {}

  public static void save(
      CheckpointData data, List<double[]> vectors, Function<double[], double[][]> toCoefficients) {
    for (int i = 0; i < vectors.size(); i++) {
      data.put("y" + i, vectors.get(i));
      double[][] coefficients = toCoefficients.apply(vectors.get(i));
      for (int unknown = 0; unknown < coefficients.length; unknown++) {
        data.put("c" + i + "." + unknown, coefficients[unknown]);
      }
    }
  }

  /** Makes each from the saved vector and its coefficients, as {@code [unknown][function]}. */
  public static List<double[]> restore(
      CheckpointData data, int unknowns, BiFunction<double[], double[][], double[]> maker) {
    List<double[]> vectors = new ArrayList<>();
    for (int i = 0; data.has("y" + i); i++) {
      String prefix = "c" + i + ".";
      vectors.add(
          maker.apply(
              data.array("y" + i),
              IntStream.range(0, unknowns)
                  .mapToObj(unknown -> data.array(prefix + unknown))
                  .toArray(double[][]::new)));
    }
    return vectors;
  }
}
