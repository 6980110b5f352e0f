package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;

/** Cuts the lines of one leaf at the zeros of its levels, and says what lies between them. */
final class Lines {
  /**
   * A curve's place may be ill-conditioned; it then joins no neighbour beyond this share of a line.
   */
  private static final double WIDEST_BLUR = 1e-10;

  /** Makes the nodes of the points whose signs are known. */
  interface Labels {
    /** For a point off all surfaces of the leaf. */
    Optional<Span.Node> between(Scene.State state, Supplier<Scene.State> beyond, double[] point);

    /** For a point of a surface, whose normal points from the first state to the second. */
    Optional<Span.Node> across(
        Scene.State from, Scene.State to, double[] point, double[] normal, double weight);
  }

  /** A zero of a level, whose place rounding blurs. */
  private record Crossing(int index, Level level, Root root, double blur) {}

  /** A surface that was met on a line. It stays while the inner axes, which it lies along, vary. */
  private record Surface(BitSet atoms, double[] normal, double weight) {}

  private final Subdivision.Leaf leaf;
  private final Labels labels;
  private final boolean hasSurfaces;
  private final Map<BitSet, Scene.State> states = new HashMap<>();
  private final Map<BitSet, Scene.State> statesBeyond = new HashMap<>();

  Lines(Subdivision.Leaf leaf, Labels labels, boolean hasSurfaces) {
    this.leaf = leaf;
    this.labels = labels;
    this.hasSurfaces = hasSurfaces;
  }

  List<Span> spans() {
    double[] centre = leaf.box().centre();
    if (leaf.stages().isEmpty()) {
      return node(centre, new BitSet(), null).stream().map(Span.class::cast).toList();
    }
    return along(0, centre, new BitSet(), null);
  }

  private List<Span> along(int depth, double[] point, BitSet outer, @Nullable Surface surface) {
    Stage stage = leaf.stages().get(depth);
    int axis = stage.axis();
    BitSet negative = new BitSet();
    List<Crossing> crossings = crossings(stage, point, outer, negative);
    List<Span> spans = new ArrayList<>();
    double from = leaf.box().low()[axis];
    double blur = 0;
    for (int first = 0, end; first < crossings.size(); first = end) {
      // Zeros that rounding cannot tell apart are one, as where a region ends at the boundary.
      Crossing lead = crossings.get(first);
      BitSet after = (BitSet) negative.clone();
      BitSet atoms = new BitSet();
      for (end = first;
          end < crossings.size()
              && (end == first || touch(crossings.get(end - 1), crossings.get(end)));
          end++) {
        Crossing crossing = crossings.get(end);
        after.flip(crossing.index);
        if (crossing.level instanceof Atom atom) {
          lead = atoms.isEmpty() ? crossing : lead;
          atoms.set(leaf.atoms().indexOf(atom));
        }
      }
      double at = lead.root.position();
      if (at - from > Math.max(blur, lead.blur)) {
        add(depth, point, from, at, negative, surface, spans);
      }
      if (hasSurfaces && surface == null && !atoms.isEmpty()) {
        addSurface(
            depth,
            Box.moved(point, axis, at),
            negative,
            atoms,
            lead.root.sample().gradient(),
            spans);
      }
      from = at;
      blur = lead.blur;
      negative = after;
    }
    if (leaf.box().high()[axis] - from > blur) {
      add(depth, point, from, leaf.box().high()[axis], negative, surface, spans);
    }
    return spans;
  }

  /** The zeros on a line in order. The levels that are negative at its start go into the set. */
  private List<Crossing> crossings(Stage stage, double[] point, BitSet outer, BitSet negative) {
    int axis = stage.axis();
    Box box = leaf.box();
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 0; i < stage.levels().size(); i++) {
      boolean rising = Stage.isNegative(stage.bottom()[i], outer);
      negative.set(i, rising);
      if (rising != Stage.isNegative(stage.top()[i], outer)) {
        Level level = stage.levels().get(i);
        Root root = Root.of(level, point, axis, box.low()[axis], box.high()[axis], rising);
        double blur = root.sample().noise() / Math.abs(root.sample().gradient()[axis]) / 2;
        if (!Double.isFinite(blur)
            || !(level instanceof Atom) && blur > WIDEST_BLUR * box.width(axis)) {
          blur = WIDEST_BLUR * box.width(axis);
        }
        if (!(level instanceof Meeting meeting)
            || meeting.first().isInBox(Box.moved(point, axis, root.position()))) {
          crossings.add(new Crossing(i, level, root, blur));
        }
      }
    }
    crossings.sort(Comparator.comparingDouble((Crossing each) -> each.root.position()));
    return crossings;
  }

  private static boolean touch(Crossing a, Crossing b) {
    return b.root.position() - a.root.position() <= a.blur + b.blur;
  }

  private void add(
      int depth,
      double[] point,
      double from,
      double to,
      BitSet negative,
      @Nullable Surface surface,
      List<Span> spans) {
    int axis = leaf.stages().get(depth).axis();
    if (depth + 1 < leaf.stages().size()) {
      spans.add(
          new Span.Sweep(
              axis,
              from,
              to,
              value -> along(depth + 1, Box.moved(point, axis, value), negative, surface)));
      return;
    }
    Optional<Span.Node> node = node(Box.moved(point, axis, (from + to) / 2), negative, surface);
    if (node.isPresent()) {
      double start = from;
      // An atom that changes nothing here costs no points.
      if (!spans.isEmpty()
          && spans.getLast() instanceof Span.Segment last
          && last.to() == from
          && last.pattern().locus().equals(node.get().locus())
          && Arrays.equals(last.pattern().normal(), node.get().normal())) {
        start = last.from();
        spans.removeLast();
      }
      spans.add(new Span.Segment(axis, start, to, node.get()));
    }
  }

  /** The area of a graph over its base is |grad f|/|f_axis|. */
  private void addSurface(
      int depth, double[] point, BitSet before, BitSet atoms, double[] gradient, List<Span> spans) {
    int axis = leaf.stages().get(depth).axis();
    double squares = 0;
    for (double slope : gradient) {
      squares += slope * slope;
    }
    double length = Math.copySign(Math.sqrt(squares), gradient[axis]);
    double[] normal = new double[gradient.length];
    Arrays.setAll(normal, each -> gradient[each] / length + 0.0);
    Surface surface = new Surface(atoms, normal, length / gradient[axis]);
    if (!Double.isFinite(surface.weight)) {
      return;
    }
    if (depth + 1 < leaf.stages().size()) {
      spans.addAll(along(depth + 1, point, before, surface));
    } else {
      node(point, before, surface).ifPresent(spans::add);
    }
  }

  private Optional<Span.Node> node(double[] point, BitSet negative, @Nullable Surface surface) {
    if (surface == null) {
      return labels.between(state(negative, false), () -> state(negative, true), point);
    }
    BitSet after = (BitSet) negative.clone();
    after.xor(surface.atoms);
    return labels.across(
        state(negative, false), state(after, false), point, surface.normal, surface.weight);
  }

  private Scene.State state(BitSet negative, boolean beyond) {
    return (beyond ? statesBeyond : states)
        .computeIfAbsent(
            negative,
            _ -> leaf.scene().state(beyond, atom -> negative.get(leaf.atoms().indexOf(atom))));
  }
}
