package org.sdtm.core.internal.cells.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdtm.core.internal.cells.form.Integrand;
import org.sdtm.core.internal.cells.form.Place;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Patch;
import org.sdtm.core.internal.cells.mesh.Table;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Op;
import org.sdtm.problem.formula.BoundKernel;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.geometry.Rule;

/**
 * Patches of one kind of place, whose points a kernel takes in one call. It serves one thread at a
 * time.
 */
final class Batch {
  /** Enough to hide the cost of a call, and few enough to stay in the cache. */
  private static final int POINTS = 1024;

  private final Mesh mesh;
  private final Integrand integrand;
  private final int[] patches;
  private final int[] starts;
  private final Rule rule;
  private final double[][] penalties;
  private final DenseAlgebra algebra;
  private final Map<Kernel, BoundKernel> bound = new IdentityHashMap<>();

  private Batch(Mesh mesh, Integrand integrand, List<Integer> members, DenseAlgebra algebra) {
    this.mesh = mesh;
    this.integrand = integrand;
    this.algebra = algebra;
    patches = members.stream().mapToInt(Integer::intValue).toArray();
    rule = Rule.joined(members.stream().map(each -> mesh.patches().get(each).rule()).toList());
    starts = new int[patches.length + 1];
    penalties = new double[2][rule.size()];
    for (int i = 0; i < patches.length; i++) {
      Patch patch = mesh.patches().get(patches[i]);
      starts[i + 1] = starts[i] + patch.rule().size();
      for (int side = 0; side < patch.sides().size() && !patch.isVolume(); side++) {
        for (int point = starts[i]; point < starts[i + 1]; point++) {
          penalties[side][point] = mesh.penalty(mesh.element(patches[i], side), rule, point);
        }
      }
    }
  }

  /** All of a mesh. */
  static List<Batch> of(Mesh mesh, WeakForm form, DenseAlgebra algebra) {
    Map<Place, List<Integer>> places = new LinkedHashMap<>();
    for (int patch = 0; patch < mesh.patches().size(); patch++) {
      places.computeIfAbsent(mesh.patches().get(patch).place(), _ -> new ArrayList<>()).add(patch);
    }
    List<Batch> batches = new ArrayList<>();
    places.forEach(
        (place, all) -> {
          int first = 0;
          int points = 0;
          for (int i = 0; i < all.size(); i++) {
            points += mesh.patches().get(all.get(i)).rule().size();
            if (points >= POINTS || i == all.size() - 1) {
              batches.add(new Batch(mesh, form.at(place), all.subList(first, i + 1), algebra));
              first = i + 1;
              points = 0;
            }
          }
        });
    return batches;
  }

  Integrand integrand() {
    return integrand;
  }

  /** Their indices in the mesh; not to be changed. */
  int[] patches() {
    return patches;
  }

  /** Where the points of one of its patches begin. */
  int start(int member) {
    return starts[member];
  }

  /**
   * Evaluates one of the integrand's kernels, as {@code [output][point]}. An empty state or rate
   * stands for zero.
   */
  double[][] evaluate(Kernel kernel, int outputs, double time, double[] state, double[] rate) {
    List<Integrand.Slot> slots = integrand.inputs();
    double[][] inputs = new double[slots.size() + 2][];
    Arrays.setAll(
        inputs, i -> i < slots.size() ? new double[rule.size()] : penalties[i - slots.size()]);
    double[] traces = {};
    for (int member = 0; member < patches.length; member++) {
      Patch patch = mesh.patches().get(patches[member]);
      int count = patch.rule().size();
      for (int i = 0; i < slots.size(); i++) {
        Integrand.Slot slot = slots.get(i);
        double[] source = slot.rate() ? rate : state;
        if (source.length == 0) {
          continue;
        }
        Table table = patch.sides().get(slot.side()).table();
        // The slots of one unknown follow each other, and one product gives them all.
        if (i == 0 || !slot.sharesFunction(slots.get(i - 1))) {
          traces =
              traces.length < table.values().rows() ? new double[table.values().rows()] : traces;
          algebra.multiply(
              1,
              table.values(),
              Op.PLAIN,
              source,
              slot.unknown() * mesh.size()
                  + mesh.offset(mesh.element(patches[member], slot.side())),
              0,
              traces,
              0);
        }
        double scale = table.scales()[slot.kind()];
        double[] input = inputs[i];
        for (int point = 0, from = slot.kind() * count, to = starts[member];
            point < count;
            point++) {
          input[to + point] = scale * traces[from + point];
        }
      }
    }
    double[][] values = new double[outputs][rule.size()];
    bound
        .computeIfAbsent(kernel, _ -> kernel.bind(rule.points(), rule.normals()))
        .evaluate(time, inputs, values);
    return values;
  }
}
