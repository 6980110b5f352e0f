package org.sdtm.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.DomainProbes;
import org.sdtm.problem.geometry.Span;

/**
 * Integrates axis by axis. Each interval has a Gauss rule, and is halved until its halves agree
 * with it. All intervals of one axis and depth are evaluated together.
 */
final class NestedGauss {
  /**
   * By the number of axes less one: the relative error aimed at, and the intervals to start from.
   */
  private static final double[] TOLERANCES = {1e-11, 1e-9, 1e-6};

  private static final int[] FIRST_PANELS = {64, 4, 1};

  /** Refining stops after this many points; the error estimate then says how far it got. */
  private static final int[] BUDGETS = {50_000, 1_000_000, 1_000_000};

  private static final int DEEPEST = 36;
  private static final int PANELS_AT_ONCE = 4096;
  private static final GaussRule RULE = GaussRule.legendre(8);

  private final Domain domain;
  private final Integrand integrand;

  /** By function, about the integral of its size. */
  private final double[] sizes;

  private long points;

  /**
   * Terms to add up.
   *
   * @param outer the product of the lengths of the axes that outer integrals go along
   */
  private record Line(List<Span> terms, double outer) {}

  /** An interval of a term of the line with the given index. */
  private record Panel(int line, Span.Stretch term, double outer, double from, double to) {
    Stream<Panel> split(int count) {
      return IntStream.range(0, count)
          .mapToObj(
              i ->
                  new Panel(
                      line,
                      term,
                      outer,
                      from + (to - from) * i / count,
                      from + (to - from) * (i + 1) / count));
    }
  }

  NestedGauss(Domain domain, Integrand integrand, double[] sizes) {
    this.domain = domain;
    this.integrand = integrand;
    this.sizes = sizes;
  }

  static double tolerance(Domain domain) {
    return TOLERANCES[domain.dimension() - 1];
  }

  static long budget(Domain domain) {
    return BUDGETS[domain.dimension() - 1];
  }

  /** Over a domain with no cuts. */
  static Integral overBox(Domain domain, Integrand integrand) {
    double volume = domain.axes().stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b);
    double[] sizes =
        Arrays.stream(integrand.at(new DomainProbes(domain).on(Optional.empty())))
            .mapToDouble(
                values ->
                    volume
                        * Arrays.stream(values)
                            .map(Math::abs)
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0))
            .toArray();
    return new NestedGauss(domain, integrand, sizes)
        .integrals(Quadrature.boxTerms(domain))
        .getFirst();
  }

  /** Each term's integral. */
  List<Integral> integrals(List<Span> terms) {
    return along(terms.stream().map(term -> new Line(List.of(term), 1)).toList());
  }

  private List<Integral> along(List<Line> lines) {
    List<Integral> sums = lines.stream().map(_ -> Integral.zero(sizes.length)).toList();
    List<Panel> panels = new ArrayList<>();
    List<Span.Node> nodes = new ArrayList<>();
    List<Integral> owners = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      for (Span term : lines.get(line).terms) {
        if (term instanceof Span.Stretch stretch) {
          double share = (stretch.to() - stretch.from()) / length(stretch);
          new Panel(line, stretch, lines.get(line).outer, stretch.from(), stretch.to())
              .split((int) Math.ceil(share * FIRST_PANELS[domain.dimension() - 1]))
              .forEach(panels::add);
        } else if (term instanceof Span.Node node) {
          nodes.add(node);
          owners.add(sums.get(line));
        }
      }
    }
    addValues(nodes, owners);
    halve(panels, sums);
    return sums;
  }

  private double length(Span.Stretch term) {
    return domain.axes().get(term.axis()).length();
  }

  /** Adds each panel's integral to the sum of its line. */
  private void halve(List<Panel> first, List<Integral> sums) {
    List<Panel> panels = first;
    List<Integral> wholes = rule(panels);
    for (int depth = 1; !panels.isEmpty(); depth++) {
      List<Panel> halves = panels.stream().flatMap(panel -> panel.split(2)).toList();
      List<Integral> parts = rule(halves);
      List<Integral> unsettled = new ArrayList<>();
      panels = new ArrayList<>();
      for (int i = 0; i < wholes.size(); i++) {
        Integral both = Integral.zero(sizes.length);
        parts.subList(2 * i, 2 * i + 2).forEach(part -> both.add(1, part));
        if (settles(halves.get(2 * i).outer, wholes.get(i), both)
            || depth == DEEPEST
            || points > budget(domain)) {
          sums.get(halves.get(2 * i).line).add(1, both);
        } else {
          panels.addAll(halves.subList(2 * i, 2 * i + 2));
          unsettled.addAll(parts.subList(2 * i, 2 * i + 2));
        }
      }
      wholes = unsettled;
    }
  }

  /** Adds the change on halving to the halves' errors, and tells whether it is small. */
  private boolean settles(double outer, Integral whole, Integral halves) {
    boolean settled = true;
    for (int f = 0; f < sizes.length; f++) {
      double change = Math.abs(halves.values()[f] - whole.values()[f]);
      // Halving cannot remove what the inner integrals leave.
      settled &=
          !(change
              > tolerance(domain) * (sizes[f] / outer + halves.sizes()[f])
                  + Math.min(halves.errors()[f], whole.errors()[f]));
      halves.errors()[f] += change;
    }
    return settled;
  }

  private List<Integral> rule(List<Panel> panels) {
    List<Integral> sums = new ArrayList<>();
    for (int from = 0; from < panels.size(); from += PANELS_AT_ONCE) {
      sums.addAll(ruleOfFew(panels.subList(from, Math.min(panels.size(), from + PANELS_AT_ONCE))));
    }
    return sums;
  }

  private List<Integral> ruleOfFew(List<Panel> panels) {
    List<Integral> sums = new ArrayList<>();
    List<Span.Node> nodes = new ArrayList<>();
    List<Integral> nodeOwners = new ArrayList<>();
    List<Line> lines = new ArrayList<>();
    List<Integral> lineOwners = new ArrayList<>();
    List<Double> lineWeights = new ArrayList<>();
    for (Panel panel : panels) {
      Integral sum = Integral.zero(sizes.length);
      sums.add(sum);
      double half = (panel.to - panel.from) / 2;
      for (int i = 0; i < RULE.nodes().length; i++) {
        double value = panel.from + half * (1 + RULE.nodes()[i]);
        if (panel.term instanceof Span.Segment segment) {
          segment.at(value).forEachNode(RULE, half * RULE.weights()[i], nodes::add);
          nodeOwners.add(sum);
        } else {
          lines.add(new Line(panel.term.across(value), panel.outer * length(panel.term)));
          lineOwners.add(sum);
          lineWeights.add(half * RULE.weights()[i]);
        }
      }
    }
    addValues(nodes, nodeOwners);
    List<Integral> inner = lines.isEmpty() ? List.of() : along(lines);
    for (int i = 0; i < inner.size(); i++) {
      lineOwners.get(i).add(lineWeights.get(i), inner.get(i));
    }
    return sums;
  }

  private void addValues(List<Span.Node> nodes, List<Integral> owners) {
    if (!nodes.isEmpty()) {
      points += nodes.size();
      double[][] samples = integrand.at(nodes);
      for (int i = 0; i < nodes.size(); i++) {
        owners.get(i).add(nodes.get(i).weight(), samples, i);
      }
    }
  }
}
