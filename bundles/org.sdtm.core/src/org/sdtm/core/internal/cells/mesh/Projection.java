package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.CellSampler;
import org.sdtm.core.internal.cells.form.PointSources;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Op;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.geometry.Rule;

/** The L2 projection on a mesh, which is local to each element. */
public final class Projection {
  private final Mesh mesh;
  private final DenseAlgebra algebra;
  private final List<Integer> elements;
  private final List<Rule> rules;
  private final List<Table> tables;

  private Projection(
      Mesh mesh,
      List<Integer> elements,
      Function<Element, Optional<Rule>> finer,
      DenseAlgebra algebra) {
    this.mesh = mesh;
    this.elements = elements;
    this.algebra = algebra;
    rules = new ArrayList<>();
    tables = new ArrayList<>();
    for (int index : elements) {
      Element element = mesh.elements().get(index);
      Optional<Rule> other = finer.apply(element);
      rules.add(other.orElse(element.rule()));
      tables.add(other.map(rule -> element.table(rule.points())).orElse(element.table()));
    }
  }

  /** Of smooth functions, as a state. */
  public static double[] of(Mesh mesh, Target functions, DenseAlgebra algebra) {
    return of(mesh, functions, _ -> Optional.empty(), algebra);
  }

  /** The same, with other rules on the elements that the functions are not smooth in. */
  static double[] of(
      Mesh mesh, Target functions, Function<Element, Optional<Rule>> finer, DenseAlgebra algebra) {
    Projection projection =
        new Projection(
            mesh, IntStream.range(0, mesh.elements().size()).boxed().toList(), finer, algebra);
    double[][] values = functions.valuesAt(Rule.joined(projection.rules).points());
    double[] state = new double[values.length * mesh.size()];
    IntStream.range(0, values.length)
        .forEach(unknown -> projection.write(values[unknown], state, unknown));
    return state;
  }

  /**
   * The map from the states of one mesh to those of another. An element that both have keeps its
   * coefficients.
   */
  public static UnaryOperator<double[]> between(Mesh from, Mesh to, DenseAlgebra algebra) {
    int[] sources = to.elements().stream().mapToInt(from::indexOf).toArray();
    Projection projection =
        new Projection(
            to,
            IntStream.range(0, sources.length).filter(each -> sources[each] < 0).boxed().toList(),
            _ -> Optional.empty(),
            algebra);
    CellSampler sampler =
        new CellSampler(
            from.basis(),
            projection.rules.isEmpty()
                ? new double[to.dimension()][0]
                : Rule.joined(projection.rules).points(),
            Derivative.NONE);
    return state -> {
      double[][] coefficients = from.coefficients(state);
      double[] moved = new double[coefficients.length * to.size()];
      for (int unknown = 0; unknown < coefficients.length; unknown++) {
        projection.write(sampler.values(coefficients[unknown]), moved, unknown);
        for (int element = 0; element < sources.length; element++) {
          if (sources[element] >= 0) {
            System.arraycopy(
                state,
                unknown * from.size() + from.offset(sources[element]),
                moved,
                unknown * to.size() + to.offset(element),
                to.elements().get(element).size());
          }
        }
      }
      return moved;
    };
  }

  /** Adds the projections of point sources to a vector like a state. */
  public static void add(Mesh mesh, List<PointSources.Source> sources, double[] sum) {
    for (PointSources.Source source : sources) {
      int element = mesh.basis().elementsAt(source.place())[0];
      Table table = mesh.elements().get(element).table(source.place());
      for (int mode = 0; mode < table.values().columns(); mode++) {
        sum[source.unknown() * mesh.size() + mesh.offset(element) + mode] +=
            source.strength() * table.scales()[0] * table.values().get(0, mode) / mesh.volume();
      }
    }
  }

  private void write(double[] values, double[] state, int unknown) {
    int first = 0;
    for (int i = 0; i < elements.size(); i++) {
      Table table = tables.get(i);
      double[] weights = rules.get(i).weights();
      double[] weighted = new double[table.values().rows()];
      for (int point = 0; point < weights.length; point++) {
        weighted[point] = weights[point] * values[first + point];
      }
      algebra.multiply(
          table.scales()[0] / mesh.volume(),
          table.values(),
          Op.TRANSPOSED,
          weighted,
          0,
          0,
          state,
          unknown * mesh.size() + mesh.offset(elements.get(i)));
      first += weights.length;
    }
  }
}
