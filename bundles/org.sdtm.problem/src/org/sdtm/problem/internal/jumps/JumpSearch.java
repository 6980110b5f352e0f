package org.sdtm.problem.internal.jumps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/** Looks for a jump of one derivative's operand: finds each switch, and compares its two sides. */
public final class JumpSearch {
  /** The points tried on each switch: a jump along a hundredth of it is found almost surely. */
  private static final int SEEDS = 512;

  private final Differentiation derivative;
  private final Extent extent;
  private final Variables variables;
  private final Function<List<double[]>, double[]> operand;
  private final Function<List<double[]>, double[]> inForce;
  private final SearchRegion open;
  private final SearchRegion closed;
  private final RandomGenerator random = new SplittableRandom(0);

  /** A point on a switch, the variable along which to leave it, and that variable's scale. */
  private record Probe(double[] point, int index, double scale) {}

  private JumpSearch(Differentiation derivative, Expr weight, Extent extent) {
    this.derivative = derivative;
    this.extent = extent;
    variables = new Variables(extent.domain().dimension(), List.of(derivative.operand(), weight));
    operand = variables.compile(extent.withNormals(derivative.operand()));
    inForce = variables.compile(extent.withNormals(weight));
    open = new SearchRegion(extent, variables, false);
    closed = new SearchRegion(extent, variables, true);
  }

  /**
   * A jump that the derivative crosses within the extent.
   *
   * @param weight 0 where the derivative does not count, as in a branch that is not taken
   */
  public static Optional<Jump> find(
      Differentiation derivative, Expr weight, Extent extent, List<? extends Piecewise> tables) {
    return among(Switch.of(derivative, tables), derivative, weight, extent);
  }

  /** The same, but for the jumps between materials. */
  public static Optional<Jump> findOffInterfaces(
      Differentiation derivative, Expr weight, Extent extent, List<? extends Piecewise> tables) {
    Set<Expr> interfaces = Switch.interfaces(derivative);
    return among(
        Switch.of(derivative, tables).stream()
            .filter(each -> !interfaces.contains(each.level()))
            .toList(),
        derivative,
        weight,
        extent);
  }

  private static Optional<Jump> among(
      List<Switch> switches, Differentiation derivative, Expr weight, Extent extent) {
    return switches.stream().anyMatch(each -> each.variesAlong(derivative.variable()))
        ? new JumpSearch(derivative, weight, extent).find(switches)
        : Optional.empty();
  }

  private Optional<Jump> find(List<Switch> switches) {
    List<double[]> seeds = closed.sample(SEEDS, random);
    if (seeds.isEmpty()) {
      return Optional.empty();
    }
    List<Switch> branches =
        switches.stream()
            .filter(
                each ->
                    each.kind() != Switch.Kind.SINGULARITY
                        && !Formulas.dependsOnFields(each.level()))
            .toList();
    if (branches.size() > 1) {
      seeds.addAll(nearCorners(seeds, branches));
    }
    return switches.stream()
        .filter(each -> each.variesAlong(derivative.variable()))
        .flatMap(each -> jumpAt(each, seeds).stream())
        .findFirst();
  }

  /** Points beside several switches at once: a small patch jumps only near where its sides meet. */
  private List<double[]> nearCorners(List<double[]> seeds, List<Switch> switches) {
    List<double[]> points = new ArrayList<>(seeds);
    for (Switch each : switches) {
      int[] own = variables.in(extent.withNormals(each.level()));
      for (Crossings.Bracket bracket : crossings(each, open).from(points)) {
        // Half stay, or the last switch along an axis would undo all before it.
        if (random.nextBoolean()) {
          double[] point = bracket.near();
          for (int index : own) {
            point[index] += SearchRegion.MARGIN * open.scale(point, index) * random.nextGaussian();
          }
          points.set(bracket.seed(), point);
        }
      }
    }
    return points;
  }

  private Optional<Jump> jumpAt(Switch surface, List<double[]> seeds) {
    SearchRegion region = surface.kind() == Switch.Kind.STEP ? closed : open;
    Expr level = extent.withNormals(surface.level());
    int[] own = variables.in(level);
    List<Probe> probes = probes(crossings(surface, region).from(seeds), own);
    List<double[]> sides = new ArrayList<>();
    for (Probe probe : probes) {
      sides.addAll(region.sides(probe.point, probe.index, probe.scale));
    }
    double[] values = operand.apply(sides);
    double[] levels = variables.compile(level).apply(sides);
    double[] weights = inForce.apply(sides);
    BitSet inside = region.inside(sides);
    for (int i = 0; i < probes.size(); i++) {
      int below = (i + 1) * 2 * OneSidedLimits.DISTANCES.length - 2;
      if (OneSidedLimits.differ(OneSidedLimits.about(i, values), OneSidedLimits.about(i, levels))
          && inside.get(below)
          && inside.get(below + 1)
          && (weights[below] != 0 || weights[below + 1] != 0)) {
        return Optional.of(new Jump(place(probes.get(i), own)));
      }
    }
    return Optional.empty();
  }

  /** Both ends of a bracket are tried, since at an edge a move goes one way only. */
  private List<Probe> probes(List<Crossings.Bracket> brackets, int[] own) {
    int[] fields = Arrays.stream(own).filter(variables::isField).toArray();
    List<Probe> probes = new ArrayList<>();
    for (Crossings.Bracket bracket : brackets) {
      if (fields.length == 0) {
        int index = variables.indexOf(derivative.variable());
        probes.add(new Probe(bracket.near(), index, open.scale(bracket.near(), index)));
        probes.add(new Probe(bracket.far(), index, open.scale(bracket.far(), index)));
      } else {
        // A field's unit is not known: its scale is its value at the switch, unless that is zero.
        int index = fields[bracket.seed() % fields.length];
        probes.add(new Probe(bracket.near(), index, open.scale(bracket.near(), index)));
        probes.add(
            new Probe(bracket.near(), index, Math.max(1, open.scale(bracket.near(), index))));
      }
    }
    return probes;
  }

  private Map<Expr, Double> place(Probe probe, int[] own) {
    Map<Expr, Double> place = new LinkedHashMap<>();
    for (int index : own) {
      // Bisection ends next to a switch at zero, not on it.
      double value = probe.point[index];
      double rounding =
          variables.isField(index)
              ? Math.pow(10, -Crossings.FIELD_DECADES)
              : Math.ulp(open.length(index));
      place.put(variables.get(index), Math.abs(value) < rounding ? 0 : value);
    }
    return place;
  }

  private Crossings crossings(Switch surface, SearchRegion region) {
    return new Crossings(
        extent.withNormals(surface.level()), surface.kind(), variables, region, random);
  }
}
