package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Expr;

/**
 * A domain of up to three axes with its regions, which gives quadrature rules for any box within
 * it. Several threads may use it at once.
 */
public final class Geometry {
  public static final int MOST_AXES = 3;

  private static final Map<Integer, GaussRule> GAUSS = new ConcurrentHashMap<>();

  private final List<Axis> axes;
  private final Box domain;
  private final List<String> names;
  private final List<Optional<Outline>> outlines;
  private final Scene scene;

  /**
   * Prepares the formulas.
   *
   * @param regions for each a level in the axes, which is at most 0 inside
   */
  public Geometry(Domain domain, List<Expr> regions) {
    if (domain.dimension() > MOST_AXES) {
      throw new IllegalArgumentException("cut boxes have at most " + MOST_AXES + " axes");
    }
    axes = domain.axes();
    names = new ArrayList<>();
    outlines = new ArrayList<>();
    this.domain = Box.of(domain);
    Conditions reader = new Conditions(this.domain);
    List<Condition> conditions = new ArrayList<>();
    for (Cut cut : domain.cuts()) {
      names.add(cut.name());
      outlines.add(Outline.of(cut.level(), this.domain));
      conditions.add(reader.of(cut.level()));
    }
    regions.forEach(level -> conditions.add(reader.of(level)));
    scene = new Scene(conditions, List.of(), names.size());
  }

  Scene scene() {
    return scene;
  }

  private Geometry(Geometry base, List<Expr> regions) {
    axes = base.axes;
    domain = base.domain;
    names = base.names;
    outlines = base.outlines;
    List<Condition> conditions = new ArrayList<>(base.scene.inner());
    regions.stream().map(new Conditions(domain)::of).forEach(conditions::add);
    scene = new Scene(conditions, List.of(), names.size());
  }

  /** With more regions, which are numbered on from these. */
  public Geometry with(List<Expr> regions) {
    return regions.isEmpty() ? this : new Geometry(this, regions);
  }

  /** How a box lies in the domain, for much less work than its rules take. */
  public CutBox.Cover cover(Box box) {
    return cover(gathered(interior(box, _ -> true).terms(), 1).keySet());
  }

  /**
   * All rules of a box.
   *
   * @param order the Gauss points along each axis of each piece. Where the cuts are flat, a rule is
   *     exact up to the total degree 2 order - dimension
   */
  public CutBox cut(Box box, int order) {
    Spans interior = interior(box, _ -> true);
    Map<Locus, List<Span.Node>> nodes = gathered(interior.terms(), order);
    CutBox.Cover cover = cover(nodes.keySet());
    Map<Locus, Rule> rules = new LinkedHashMap<>();
    if (cover == CutBox.Cover.OUTSIDE) {
      return new CutBox(cover, rules, interior.isResolved());
    }
    if (cover == CutBox.Cover.INSIDE && interior.terms().size() > 1) {
      Locus whole = nodes.keySet().iterator().next();
      nodes = gathered(List.of(tensor(box, 0, box.centre(), whole)), order);
    }
    Spans faces = faces(box, _ -> true);
    for (Map.Entry<Locus, List<Span.Node>> entry : gathered(faces.terms(), order).entrySet()) {
      nodes.computeIfAbsent(entry.getKey(), _ -> new ArrayList<>()).addAll(entry.getValue());
    }
    nodes.forEach((locus, own) -> rules.put(locus, Rule.of(own)));
    return new CutBox(cover, rules, interior.isResolved() && faces.isResolved());
  }

  /** The rules of the sides and boundaries in one face of a box. */
  public Map<Locus, Rule> face(Box box, int axis, boolean upper, int order) {
    Map<Locus, Rule> rules = new LinkedHashMap<>();
    gathered(face(box, near(box), new Scene.Facing(axis, upper), _ -> true).terms(), order)
        .forEach((locus, own) -> rules.put(locus, Rule.of(own)));
    return rules;
  }

  /** The volumes, boundaries and interfaces within a box, for a caller that picks its own rules. */
  public Spans interior(Box box, Predicate<Locus> wanted) {
    return spans(new Subdivision(box, domain, scene, Optional.empty()), new Inner(wanted), true);
  }

  /** The sides and boundaries in the faces of a box, likewise. */
  public Spans faces(Box box, Predicate<Locus> wanted) {
    Scene near = near(box);
    List<Span> terms = new ArrayList<>();
    boolean resolved = true;
    for (int side = 0; side < 2 * box.dimension(); side++) {
      Spans spans = face(box, near, new Scene.Facing(side / 2, side % 2 == 1), wanted);
      terms.addAll(spans.terms());
      resolved &= spans.isResolved();
    }
    return new Spans(terms, resolved);
  }

  /** One look around the box spares each face the atoms that are far off. */
  private Scene near(Box box) {
    Box around = box.grown(2 * Survey.MARGIN, domain);
    return scene.within(new Survey(around, Subdivision.FEW_ATOMS, new FaceSigns(around)));
  }

  private Spans face(Box box, Scene near, Scene.Facing facing, Predicate<Locus> wanted) {
    Box face = box.face(facing.axis(), facing.upper());
    return spans(
        new Subdivision(face, domain, near, Optional.of(facing)),
        new Outer(wanted, face, facing),
        false);
  }

  /** The integral over a whole box, from the given axis inwards. */
  private static Span tensor(Box box, int axis, double[] point, Locus locus) {
    double from = box.low()[axis];
    double to = box.high()[axis];
    return axis == box.dimension() - 1
        ? new Span.Segment(axis, from, to, new Span.Node(point, 1, new double[0], locus))
        : new Span.Sweep(
            axis,
            from,
            to,
            value -> List.of(tensor(box, axis + 1, Box.moved(point, axis, value), locus)));
  }

  private static Spans spans(Subdivision parts, Lines.Labels labels, boolean hasSurfaces) {
    List<Span> terms = new ArrayList<>();
    parts.leaves().forEach(leaf -> terms.addAll(new Lines(leaf, labels, hasSurfaces).spans()));
    return new Spans(terms, parts.isResolved());
  }

  private static Map<Locus, List<Span.Node>> gathered(List<Span> terms, int order) {
    GaussRule gauss = GAUSS.computeIfAbsent(order, GaussRule::legendre);
    Map<Locus, List<Span.Node>> nodes = new LinkedHashMap<>();
    for (Span term : terms) {
      term.forEachNode(
          gauss, 1, node -> nodes.computeIfAbsent(node.locus(), _ -> new ArrayList<>()).add(node));
    }
    return nodes;
  }

  private static CutBox.Cover cover(Set<Locus> within) {
    return within.isEmpty()
        ? CutBox.Cover.OUTSIDE
        : within.size() == 1 ? CutBox.Cover.INSIDE : CutBox.Cover.CUT;
  }

  /** The parts that end the domain at a point. Each group of a polygon's edges has only its own. */
  private List<String> parts(Scene.State beyond, double[] point) {
    List<String> parts = new ArrayList<>();
    for (int cut : beyond.removers()) {
      if (outlines.get(cut).map(outline -> outline.owns(point)).orElse(true)) {
        parts.add(names.get(cut));
      }
    }
    return parts;
  }

  private static Optional<Span.Node> node(
      Predicate<Locus> wanted, Locus locus, double[] point, double[] normal, double weight) {
    return wanted.test(locus)
        ? Optional.of(new Span.Node(point, weight, normal, locus))
        : Optional.empty();
  }

  /** Labels the points within a box. */
  private final class Inner implements Lines.Labels {
    private final Predicate<Locus> wanted;

    Inner(Predicate<Locus> wanted) {
      this.wanted = wanted;
    }

    @Override
    public Optional<Span.Node> between(
        Scene.State state, Supplier<Scene.State> beyond, double[] point) {
      return state.isInside()
          ? node(wanted, new Locus.Volume(state.material()), point, new double[0], 1)
          : Optional.empty();
    }

    @Override
    public Optional<Span.Node> across(
        Scene.State from, Scene.State to, double[] point, double[] normal, double weight) {
      if (!from.isInside() && !to.isInside() || from.equals(to)) {
        return Optional.empty();
      }
      if (!from.isInside() || to.isInside() && to.material().precedes(from.material())) {
        return across(
            to, from, point, Arrays.stream(normal).map(each -> 0 - each).toArray(), weight);
      }
      Locus locus =
          to.isInside()
              ? new Locus.Interface(from.material(), to.material())
              : new Locus.Boundary(from.material(), parts(to, point));
      return node(wanted, locus, point, normal, weight);
    }
  }

  /** Labels the points of a face. */
  private final class Outer implements Lines.Labels {
    private final Predicate<Locus> wanted;
    private final Scene.Facing facing;
    private final double[] normal;
    private final boolean isLast;

    Outer(Predicate<Locus> wanted, Box face, Scene.Facing facing) {
      this.wanted = wanted;
      this.facing = facing;
      int axis = facing.axis();
      normal = Box.moved(new double[face.dimension()], axis, facing.upper() ? 1 : -1);
      isLast =
          Math.abs(face.low()[axis] - domain.end(axis, facing.upper()))
              <= 4 * Math.ulp(domain.magnitude(axis));
    }

    @Override
    public Optional<Span.Node> between(
        Scene.State state, Supplier<Scene.State> beyond, double[] point) {
      if (!state.isInside()) {
        return Optional.empty();
      }
      Axis axis = axes.get(facing.axis());
      Scene.State next = isLast && axis.periodic() ? state : beyond.get();
      List<String> parts = parts(next, point);
      if (isLast && !axis.periodic()) {
        parts.addFirst(axis.name() + (facing.upper() ? "_max" : "_min"));
      }
      Locus locus =
          parts.isEmpty()
              ? new Locus.Side(state.material(), next.material(), facing.axis(), facing.upper())
              : new Locus.Boundary(state.material(), parts);
      return node(wanted, locus, point, normal, 1);
    }

    @Override
    public Optional<Span.Node> across(
        Scene.State from, Scene.State to, double[] point, double[] normal, double weight) {
      return Optional.empty();
    }
  }
}
