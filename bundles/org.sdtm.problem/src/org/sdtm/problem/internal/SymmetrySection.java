package org.sdtm.problem.internal;

import java.util.List;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.internal.algebra.Geometry;

/** Reads {@code domain.symmetry}. */
final class SymmetrySection {
  /** By the number of angles, from 1. */
  private static final List<String> KINDS = List.of("cylindrical", "spherical");

  private static final List<String> ANGLES = List.of("theta", "phi", "angle");

  private SymmetrySection() {}

  static Geometry read(Value value, List<String> axisNames) {
    if (!(value.content() instanceof Table table) || table.entries().size() != 1) {
      throw value.fault(
          "'symmetry' names one kind and its radius, as in { cylindrical = \"r\" } or { spherical = \"r\" }");
    }
    table.refuseOtherKeys(KINDS, "'symmetry'");
    Table.Entry entry = table.entries().getFirst();
    List<String> axes = axisNames.stream().map(Spelling::canonical).toList();
    String radius = Spelling.trim(entry.value().text("the radius of 'symmetry'"));
    int radial = axes.indexOf(Spelling.canonical(radius));
    if (radial < 0) {
      throw entry
          .value()
          .fault(
              "'symmetry' names %s, which is not an axis%s"
                  .formatted(Spelling.quote(radius), Suggestions.hint(radius, axes)));
    }
    int angles = KINDS.indexOf(entry.key()) + 1;
    // Such an axis would be taken as a length, and polar coordinates solved as something else.
    boolean hasAngle =
        axes.stream().anyMatch(axis -> ANGLES.contains(axis) && !axis.equals(axes.get(radial)));
    if (axes.size() + angles > 3 || hasAngle) {
      throw value.fault(
          "under %s symmetry nothing depends on an angle, so the domain has only the radius%s; for an axis that is an angle, remove 'symmetry' and write the derivatives out"
              .formatted(entry.key(), angles == 1 ? " and perhaps a height" : ""));
    }
    return new Geometry(axes.size(), angles, radial);
  }

  static void checkRadius(Axis axis, Value bounds) {
    if (axis.low() < 0 || axis.periodic()) {
      throw bounds.fault(
          "axis %s is the radius of 'symmetry', so it cannot be %s"
              .formatted(Spelling.quote(axis.name()), axis.periodic() ? "periodic" : "negative"));
    }
  }
}
