package org.sdtm.problem.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Splits a box, or a face of one, until each part has stages. */
final class Subdivision {
  /** Not a half, so that no plane of a user's shape lies between two parts, where both miss it. */
  private static final double SPLIT = 1 / (1 + Math.exp(0.03));

  /** The atoms of a part, as work goes with their cube. More are allowed as splits fail to help. */
  static final int FEW_ATOMS = 4;

  /** Ends the splitting along a singular curve, which would otherwise double at each halving. */
  private static final int MOST_SPLITS = 4096;

  /**
   * A part around a singular point is left as it is, once its faces are this share of the box's.
   */
  private static final double NEGLIGIBLE = 1e-13;

  /** A part with its conditions, and the axes and levels of its integral from the outermost. */
  record Leaf(Box box, Scene scene, List<Atom> atoms, List<Stage> stages) {}

  /**
   * A box to work on.
   *
   * @param load the atoms of its parent
   * @param stalls how many splits in a row have not lessened those
   */
  private record Part(Box box, Scene scene, int mostAtoms, int load, int stalls) {
    Part(Box box, Scene scene, int mostAtoms) {
      this(box, scene, mostAtoms, Integer.MAX_VALUE, 0);
    }
  }

  private final Box whole;
  private final Box domain;
  private final FaceSigns faces;
  private final Optional<Scene.Facing> facing;
  private final List<Leaf> leaves = new ArrayList<>();
  private boolean resolved = true;

  Subdivision(Box box, Box domain, Scene scene, Optional<Scene.Facing> facing) {
    whole = box;
    faces = new FaceSigns(box);
    this.domain = domain;
    this.facing = facing;
    Deque<Part> uncrowded = new ArrayDeque<>();
    thin(new Part(box, scene, FEW_ATOMS), uncrowded);
    uncrowded.forEach(this::flatten);
  }

  List<Leaf> leaves() {
    return leaves;
  }

  boolean isResolved() {
    return resolved;
  }

  /**
   * Splits a part until few atoms are left in each piece, and drops the pieces that are outside.
   */
  private void thin(Part part, Deque<Part> uncrowded) {
    Survey survey = new Survey(part.box, part.mostAtoms, faces);
    Scene scene =
        facing.isPresent() ? part.scene.within(survey, facing.get()) : part.scene.within(survey);
    if (scene.isEmpty()) {
      return;
    }
    BitSet crowded = survey.crowdedAxes(scene.atoms());
    if (crowded.isEmpty()) {
      uncrowded.add(new Part(part.box, scene, part.mostAtoms));
    } else {
      int stalls = survey.load() < part.load ? 0 : part.stalls + 1;
      int mostAtoms = part.mostAtoms + (stalls < whole.dimension() ? 0 : 1);
      for (Box half : part.box.split(leastSplit(part.box, crowded), SPLIT)) {
        thin(new Part(half, scene, mostAtoms, survey.load(), stalls), uncrowded);
      }
    }
  }

  /** Goes breadth first, so that what is left when the splits run out is small everywhere. */
  private void flatten(Part first) {
    Deque<Part> open = new ArrayDeque<>(List.of(first));
    for (int splits = 0; !open.isEmpty(); ) {
      Part part = open.remove();
      List<Atom> atoms = List.copyOf(part.scene.atoms());
      Reduction reduction = new Reduction(part.box, faces, false);
      Optional<List<Stage>> stages = reduction.stages(atoms);
      if (stages.isEmpty()) {
        int axis = leastSplit(part.box, reduction.axesToSplit());
        boolean worthwhile = axis >= 0 && !isNegligible(part.box, axis);
        if (worthwhile && splits++ < MOST_SPLITS) {
          for (Box half : part.box.split(axis, SPLIT)) {
            thin(new Part(half, part.scene, part.mostAtoms), open);
          }
          continue;
        }
        resolved &= !worthwhile;
        stages = new Reduction(part.box, faces, true).stages(atoms);
      }
      leaves.add(new Leaf(part.box, part.scene, atoms, stages.orElseThrow()));
    }
  }

  private int leastSplit(Box box, BitSet axes) {
    return axes.stream().reduce((a, b) -> share(box, b) > share(box, a) ? b : a).orElse(-1);
  }

  private double share(Box box, int axis) {
    return whole.width(axis) == 0 ? 1 : box.width(axis) / whole.width(axis);
  }

  private boolean isNegligible(Box box, int axis) {
    double largestFace =
        IntStream.range(0, box.dimension())
            .mapToDouble(each -> share(box, each))
            .sorted()
            .skip(1)
            .reduce(1, (a, b) -> a * b);
    return largestFace < NEGLIGIBLE || box.width(axis) < NEGLIGIBLE * domain.magnitude(axis);
  }
}
