package org.sdtm.problem.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.inspect.Inspection;

/** A shape in the cube from -1 to 1, with the rules of the boxes of a grid. */
final class Tiling {
  final Geometry geometry;
  final List<Box> boxes = new ArrayList<>();
  final List<CutBox> cuts = new ArrayList<>();
  private final Problem problem;

  /** The entries of {@code where} and {@code regions} are as in an inline table. */
  Tiling(int dimension, String where, String regions, int side, int order) {
    problem = problem(dimension, where, regions, "0");
    geometry =
        new Geometry(
            problem.domain(),
            Inspection.of(problem).parts().stream()
                .flatMap(part -> part.level().stream())
                .toList());
    for (int cell = 0; cell < Math.pow(side, dimension); cell++) {
      Box box = Box.of(problem.domain());
      for (int axis = 0, rest = cell; axis < dimension; axis++, rest /= side) {
        box = box.with(axis, -1 + 2.0 * (rest % side) / side, -1 + 2.0 * (rest % side + 1) / side);
      }
      boxes.add(box);
      cuts.add(geometry.cut(box, order));
    }
  }

  static Problem problem(int dimension, String where, String regions, String initial) {
    String text =
        "fields = 'u'\nequations = 'u_t = u'\ntime.end = 1\ninitial.u = '%s'\nregions = { %s }\n[domain]\nwhere = { %s }\n%s"
            .formatted(
                initial,
                regions,
                where,
                "x y z ".substring(0, 2 * dimension).replace(" ", " = [-1, 1]\n"));
    return new ProblemReader(List::of).parse(text, "p.toml", List.of());
  }

  static double number(String formula) {
    return ((Constant) problem(1, "", "", formula).initial().getFirst().value()).value();
  }

  double measure(Predicate<Locus> wanted) {
    return cuts.stream()
        .flatMap(cut -> cut.rules().entrySet().stream())
        .filter(entry -> wanted.test(entry.getKey()))
        .mapToDouble(entry -> entry.getValue().measure())
        .sum();
  }

  double part(String name) {
    return measure(
        locus -> locus instanceof Locus.Boundary at && at.parts().getFirst().equals(name));
  }

  /** With those in the faces of boxes, which show from both sides. */
  double interfaces() {
    return measure(Locus.Interface.class::isInstance)
        + measure(
                locus -> locus instanceof Locus.Side side && !side.material().equals(side.beyond()))
            / 2;
  }

  /**
   * The largest defect of the divergence theorem, for exp(k . x) along each axis. It is taken for
   * each material in each box, and in the whole domain, where the sides between boxes must cancel.
   */
  double divergenceDefect() {
    double[] k = {0.7, -1.1, 0.4};
    double worst = 0;
    for (int axis = 0; axis < problem.domain().dimension(); axis++) {
      Map<Material, Double> overall = new HashMap<>();
      for (CutBox cut : cuts) {
        Map<Material, Double> defects = new HashMap<>();
        for (Locus locus : cut.rules().keySet()) {
          Rule rule = cut.rules().get(locus);
          double sum = 0;
          for (int i = 0; i < rule.size(); i++) {
            double phase = 0;
            for (int other = 0; other < rule.points().length; other++) {
              phase += k[other] * rule.points()[other][i];
            }
            sum +=
                rule.weights()[i]
                    * Math.exp(phase)
                    * (locus instanceof Locus.Volume ? -k[axis] : rule.normals()[axis][i]);
          }
          boolean cancels =
              locus instanceof Locus.Side side && side.beyond().equals(side.material());
          for (Map<Material, Double> sums :
              cancels ? List.of(defects) : List.of(defects, overall)) {
            sums.merge(locus.material(), sum, Double::sum);
            if (locus instanceof Locus.Interface between) {
              sums.merge(between.beyond(), -sum, Double::sum);
            }
          }
        }
        worst = defects.values().stream().map(Math::abs).reduce(worst, Math::max);
      }
      worst = overall.values().stream().map(Math::abs).reduce(worst, Math::max);
    }
    return worst;
  }

  /**
   * Weights are positive, and the formulas themselves put each point of a volume in its material.
   */
  void assertSound() {
    List<Expr> levels = new ArrayList<>(problem.domain().cuts().stream().map(Cut::level).toList());
    int first = levels.size();
    Inspection.of(problem).parts().forEach(part -> part.level().ifPresent(levels::add));
    Kernel kernel = Kernel.compile(levels, List.of());
    for (CutBox cut : cuts) {
      assertTrue(cut.isResolved());
      for (Locus locus : cut.rules().keySet()) {
        Rule rule = cut.rules().get(locus);
        assertTrue(Arrays.stream(rule.weights()).allMatch(weight -> weight > 0));
        if (locus instanceof Locus.Volume) {
          double[][] values = new double[levels.size()][rule.size()];
          kernel.bind(rule.points(), new double[0][]).evaluate(0, new double[0][], values);
          double misplaced = 0;
          for (int level = 0; level < values.length; level++) {
            boolean inside = level < first || locus.material().isIn(level - first);
            for (int i = 0; i < rule.size(); i++) {
              misplaced += values[level][i] <= 0 == inside ? 0 : rule.weights()[i];
            }
          }
          assertEquals(0, misplaced, 1e-12);
        }
      }
    }
  }
}
