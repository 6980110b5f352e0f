package org.sdtm.core.internal.cells.discrete;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdtm.core.internal.cells.form.Place;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Table;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.problem.geometry.Rule;

/**
 * Gives a state the boundary fluxes that the weak form used. Those balance the equations to
 * rounding and err about as the solution does, while its own gradient errs far more at a corner.
 * Each element changes by the least that makes the two agree in their integral over each part of
 * the boundary.
 */
final class FluxRecovery {
  /** Parts of one element that ask for nearly the same change get it together. */
  private static final double RIDGE = 1e-3;

  private final Mesh mesh;
  private final WeakForm form;
  private final Assembly assembly;
  private final DenseAlgebra algebra;

  FluxRecovery(Mesh mesh, WeakForm form, Assembly assembly, DenseAlgebra algebra) {
    this.mesh = mesh;
    this.form = form;
    this.assembly = assembly;
    this.algebra = algebra;
  }

  double[] of(double time, double[] state) {
    double[] recovered = state.clone();
    double[][][] jumps =
        assembly.jumps(
            time, state, new double[0], patch -> patch.place() instanceof Place.Boundary);
    for (int element = 0; element < mesh.elements().size(); element++) {
      Map<Place, List<Integer>> parts = new LinkedHashMap<>();
      for (Mesh.Touch touch : mesh.touches(element)) {
        Place place = mesh.patches().get(touch.patch()).place();
        if (place instanceof Place.Boundary) {
          parts.computeIfAbsent(place, _ -> new ArrayList<>()).add(touch.patch());
        }
      }
      if (!parts.isEmpty() && mesh.elements().get(element).degree() > 0) {
        correct(element, List.copyOf(parts.values()), jumps, recovered);
      }
    }
    return recovered;
  }

  private void correct(int element, List<List<Integer>> parts, double[][][] jumps, double[] state) {
    Matrix fluxes = new Matrix(mesh.elements().get(element).size(), parts.size());
    double[][] excess = new double[form.count()][parts.size()];
    for (int part = 0; part < parts.size(); part++) {
      for (int patch : parts.get(part)) {
        Rule rule = mesh.patches().get(patch).rule();
        Table table = mesh.patches().get(patch).sides().getFirst().table();
        double[] weights = new double[table.values().rows()];
        for (int point = 0; point < rule.size(); point++) {
          for (int axis = 0; axis < mesh.dimension(); axis++) {
            weights[(1 + axis) * rule.size() + point] =
                table.scales()[1 + axis] * rule.weights()[point] * rule.normals()[axis][point];
          }
          for (int unknown = 0; unknown < excess.length; unknown++) {
            excess[unknown][part] +=
                rule.weights()[point]
                    * mesh.penalty(element, rule, point)
                    * assembly.at(jumps, patch, unknown, point);
          }
        }
        algebra.multiply(
            1, table.values(), Op.TRANSPOSED, weights, 0, 1, fluxes.data(), part * fluxes.rows());
      }
    }
    Matrix gram = algebra.gram(fluxes);
    for (int part = 0; part < parts.size() && parts.size() > 1; part++) {
      gram.add(part, part, RIDGE * gram.get(part, part));
    }
    LinearSolver solver = algebra.lu(gram);
    double[] multipliers = new double[parts.size()];
    for (int unknown = 0; unknown < excess.length; unknown++) {
      if (form.diffuses(unknown)) {
        solver.solve(excess[unknown], multipliers);
        algebra.multiply(
            -1,
            fluxes,
            Op.PLAIN,
            multipliers,
            0,
            1,
            state,
            unknown * mesh.size() + mesh.offset(element));
      }
    }
  }
}
