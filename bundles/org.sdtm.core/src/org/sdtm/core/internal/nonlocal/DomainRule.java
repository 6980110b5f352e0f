package org.sdtm.core.internal.nonlocal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.BoundKernel;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.inspect.BoundarySelection;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.problem.inspect.NamedPart;
import org.sdtm.problem.inspect.Nonlocal;

/**
 * The rule of one integral over the domain, a region or a part of the boundary. It has Gauss points
 * in boxes that resolve the basis, is split where the integrand or an equation switches at a fixed
 * place, and halves a box until the integrand's known factors are integrated well.
 */
final class DomainRule {
  /** By the number of axes less one: past this many nodes, a table rivals those of the basis. */
  private static final int[] MAX_NODES = {20_000, 60_000, 200_000};

  /** In 1D a switch that moves gets this many boxes, as no box can end at it. */
  private static final int BOXES_FOR_MOVING_SWITCH = 256;

  /** A box's rule, and by time the probe's integral and that of its modulus. */
  private record Piece(Box box, List<Rule> rules, double[] sums, double[] sizes) {
    int size() {
      return rules.stream().mapToInt(Rule::size).sum();
    }
  }

  private final int order;
  private final boolean movingSwitch;
  private final boolean refines;
  private final Geometry geometry;
  private final Predicate<Locus> wanted;
  private final Kernel probe;
  private final double[] times;
  private final List<Rule> rules = new ArrayList<>();
  private boolean resolved = true;
  private Map<String, Piece> earlier = Map.of();
  private Map<String, Piece> present = Map.of();

  /** The probe is the integrand with formulas in the axes and time in place of the unknowns. */
  DomainRule(
      Problem problem,
      Nonlocal.Integral integral,
      Location place,
      Expr probe,
      double[] times,
      int order) {
    this.order = order;
    this.probe = Kernel.compile(List.of(probe), List.of());
    this.times = Formulas.dependsOnTime(probe) ? times : new double[] {times[0]};
    Inspection text = Inspection.of(problem);
    Domain domain = problem.domain();
    Optional<Expr> region = integral.part().flatMap(NamedPart::level);
    List<Expr> switches = Formulas.switches(integral.formula());
    List<Expr> levels =
        Stream.of(
                region.stream(),
                Interfaces.of(problem).levels().stream(),
                switches.stream(),
                Formulas.switches(probe).stream().filter(_ -> times.length == 1))
            .flatMap(each -> each)
            .filter(DomainRule::isFixed)
            .distinct()
            .toList();
    if (integral.onBoundary()) {
      BoundarySelection selection =
          BoundarySelection.of(text, integral.part().orElseThrow().name(), place);
      wanted = locus -> locus instanceof Locus.Boundary at && selection.takes(at.parts());
      domain =
          new Domain(
              domain.axes(),
              Stream.concat(domain.cuts().stream(), text.edgesInFaces().stream()).toList());
    } else {
      wanted =
          locus -> locus instanceof Locus.Volume && (region.isEmpty() || locus.material().isIn(0));
    }
    geometry = new Geometry(domain, levels);
    movingSwitch = !switches.stream().allMatch(DomainRule::isFixed);
    refines =
        Formulas.dependsOnSpace(probe)
            && Formulas.switches(probe).stream()
                .allMatch(level -> levels.contains(level) || !Formulas.dependsOnSpace(level));
  }

  /** The rule for one basis. It keeps the boxes that the one before had too. */
  Rule on(Fineness fineness) {
    Domain domain = fineness.domain();
    Fineness own =
        movingSwitch && domain.dimension() == 1
            ? fineness.with(Fineness.even(domain, BOXES_FOR_MOVING_SWITCH))
            : fineness;
    earlier = present;
    present = new HashMap<>();
    rules.clear();
    List<Piece> pieces = own.boxes().stream().map(this::piece).toList();
    if (refines) {
      refine(pieces, own);
    } else {
      pieces.forEach(piece -> rules.addAll(piece.rules));
    }
    return joined(domain.dimension());
  }

  private static boolean isFixed(Expr level) {
    return !Formulas.dependsOnFields(level)
        && !Formulas.dependsOnTime(level)
        && Formulas.parts(level).stream().noneMatch(Normal.class::isInstance);
  }

  /** Whether the known factors, and the shape, could be resolved. */
  boolean resolved() {
    return resolved;
  }

  private Rule joined(int dimension) {
    int normals = rules.stream().mapToInt(rule -> rule.normals().length).max().orElse(dimension);
    return new Rule(
        IntStream.range(0, dimension)
            .mapToObj(axis -> joined(rule -> rule.points()[axis]))
            .toArray(double[][]::new),
        joined(Rule::weights),
        IntStream.range(0, normals)
            .mapToObj(axis -> joined(rule -> rule.normals()[axis]))
            .toArray(double[][]::new));
  }

  private double[] joined(Function<Rule, double[]> column) {
    return rules.stream().flatMapToDouble(rule -> Arrays.stream(column.apply(rule))).toArray();
  }

  private void refine(List<Piece> first, Fineness fineness) {
    double[] sizes = new double[times.length];
    first.forEach(piece -> Arrays.setAll(sizes, i -> sizes[i] + piece.sizes[i]));
    int nodes = first.stream().mapToInt(Piece::size).sum();
    int limit = nodes + MAX_NODES[fineness.domain().dimension() - 1];
    Deque<Piece> pending = new ArrayDeque<>(first);
    while (!pending.isEmpty()) {
      Piece whole = pending.removeFirst();
      List<Piece> parts =
          whole.size() == 0 ? List.of() : halved(whole.box).map(this::piece).toList();
      boolean settled = true;
      for (int index = 0; index < times.length; index++) {
        int i = index;
        sizes[i] = Math.max(sizes[i], parts.stream().mapToDouble(part -> part.sizes[i]).sum());
        double change = parts.stream().mapToDouble(part -> part.sums[i]).sum() - whole.sums[i];
        settled &= !(Math.abs(change) > fineness.tolerance() * sizes[i]);
      }
      if (settled || nodes > limit) {
        resolved &= settled;
        rules.addAll(whole.rules);
      } else {
        nodes += parts.stream().mapToInt(Piece::size).sum() - whole.size();
        pending.addAll(parts);
      }
    }
  }

  private static Stream<Box> halved(Box box) {
    Stream<Box> parts = Stream.of(box);
    for (int index = 0; index < box.dimension(); index++) {
      int axis = index;
      parts = parts.flatMap(part -> Fineness.halves(part, axis).stream());
    }
    return parts;
  }

  private Piece piece(Box box) {
    return present.computeIfAbsent(
        Fineness.key(box),
        key -> earlier.containsKey(key) ? Objects.requireNonNull(earlier.get(key)) : cut(box));
  }

  private Piece cut(Box box) {
    CutBox cut = geometry.cut(box, order);
    resolved &= cut.isResolved();
    List<Rule> own =
        cut.rules().entrySet().stream()
            .filter(each -> wanted.test(each.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    Piece piece = new Piece(box, own, new double[times.length], new double[times.length]);
    for (Rule rule : own) {
      BoundKernel kernel = probe.bind(rule.points(), rule.normals());
      double[][] values = new double[1][rule.size()];
      for (int i = 0; i < times.length; i++) {
        kernel.evaluate(times[i], new double[0][], values);
        for (int node = 0; node < rule.size(); node++) {
          piece.sums[i] += rule.weights()[node] * values[0][node];
          piece.sizes[i] += rule.weights()[node] * Math.abs(values[0][node]);
        }
      }
    }
    return piece;
  }
}
