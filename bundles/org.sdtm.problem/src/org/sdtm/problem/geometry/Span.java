package org.sdtm.problem.geometry;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.sdtm.numerics.GaussRule;

/** A term of an iterated integral, whose limits are smooth functions of the outer variables. */
public sealed interface Span {
  /** Gives the nodes that a Gauss rule along each axis makes, with their weights scaled. */
  void forEachNode(GaussRule gauss, double scale, Consumer<Node> action);

  /** An integral along an axis. */
  sealed interface Stretch extends Span {
    int axis();

    double from();

    double to();

    /** What is left to integrate where the axis has this value. */
    List<Span> across(double value);

    @Override
    default void forEachNode(GaussRule gauss, double scale, Consumer<Node> action) {
      double half = (to() - from()) / 2;
      for (int i = 0; i < gauss.nodes().length; i++) {
        for (Span inner : across(from() + half * (1 + gauss.nodes()[i]))) {
          inner.forEachNode(gauss, scale * half * gauss.weights()[i], action);
        }
      }
    }
  }

  /** An outer integral. */
  record Sweep(int axis, double from, double to, DoubleFunction<List<Span>> inner)
      implements Stretch {
    @Override
    public List<Span> across(double value) {
      return Objects.requireNonNull(inner.apply(value));
    }
  }

  /** An innermost integral, whose nodes differ from the given one only along the axis. */
  record Segment(int axis, double from, double to, Node pattern) implements Stretch {
    public Node at(double value) {
      return new Node(
          Box.moved(pattern.point, axis, value), pattern.weight, pattern.normal, pattern.locus);
    }

    @Override
    public List<Span> across(double value) {
      return List.of(at(value));
    }
  }

  /**
   * A point.
   *
   * @param normal empty in a volume
   */
  record Node(double[] point, double weight, double[] normal, Locus locus) implements Span {
    @Override
    public void forEachNode(GaussRule gauss, double scale, Consumer<Node> action) {
      action.accept(new Node(point, scale * weight, normal, locus));
    }
  }
}
