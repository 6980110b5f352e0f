package org.sdtm.core.internal.product.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.Kronecker;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Parallel;
import org.sdtm.problem.formula.Derivative;

/**
 * The tensor grid of the axes' nodes. It is cut along the last axis into a slab for each thread,
 * and each slab into blocks that go from coefficients to values, through the formulas and back
 * while they are in the cache.
 */
final class InteriorGrid implements Grid {
  /** A dozen arrays of this many values fit in a core's own cache. */
  private static final int BLOCK_NODES = 6144;

  /** Multiplications under which a slab is not worth waking a thread. */
  private static final double MIN_SLAB_WORK = 1e6;

  /** A narrower slab's products spend much of their time in packing the state. */
  private static final int MIN_SLAB_WIDTH = 16;

  /** An unknown or its rate, differentiated along the last axis only. */
  private record Source(int unknown, boolean rate, int order) {}

  /** One derivative in an operand's sum, from its source on. */
  private record Synthesis(int operand, boolean adds, int source, AxisMap[] maps) {}

  /** The nodes from {@code first} on of the last axis, and the shapes of their modes and nodes. */
  private record Block(int first, int[] modes, int[] nodes) {}

  private final TensorSpace space;
  private final int last;
  private final int[] rows;
  private final int operands;
  private final List<Source> sources = new ArrayList<>();
  private final List<Synthesis> syntheses = new ArrayList<>();
  private final List<AxisMap[]> analyses = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<Slab> slabs = new ArrayList<>();

  /** The modes and the nodes for one index of the last axis. */
  private final int planeModes;

  private final int planeNodes;

  InteriorGrid(TensorSpace space, List<Operand> operands, int[] rows) {
    this.space = space;
    this.rows = rows;
    this.operands = operands.size();
    last = space.shape().length - 1;
    planeModes = space.size() / space.shape()[last];
    planeNodes =
        space.axes().stream()
            .limit(last)
            .mapToInt(axis -> axis.nodes().length)
            .reduce(1, Math::multiplyExact);
    for (int i = 0; i < operands.size(); i++) {
      addSyntheses(i, operands.get(i));
    }
    for (int row : rows) {
      analyses.add(inPlane(axis -> space.modes(row, axis).projection()));
    }
    int width = space.axes().get(last).nodes().length;
    double work =
        (double) planeNodes
            * width
            * Arrays.stream(space.shape()).sum()
            * (syntheses.size() + rows.length);
    int count =
        (int)
            Math.clamp(
                Math.min(work / MIN_SLAB_WORK, width / MIN_SLAB_WIDTH), 1, Parallel.threads());
    for (int slab = 0; slab < count; slab++) {
      slabs.add(new Slab(width * slab / count, width * (slab + 1) / count));
    }
  }

  @Override
  public int blocks() {
    return blocks.size();
  }

  @Override
  public double[][] coordinates(int block) {
    return Grid.tensor(ofBlock(block, AxisSpace::nodes));
  }

  @Override
  public double[] weights(int block) {
    double[][] own = ofBlock(block, AxisSpace::weights);
    return space.outer(axis -> own[axis]);
  }

  @Override
  public void apply(double[] state, double[] rate, BlockFunction function, double[] sum) {
    Parallel.forRanges(
        slabs.size(),
        1,
        (first, end) -> {
          for (int slab = first; slab < end; slab++) {
            slabs.get(slab).apply(state, rate, function, sum);
          }
        });
    for (int slab = 1; slab < slabs.size() && sum.length > 0; slab++) {
      double[] share = slabs.get(slab).share;
      for (int row : rows) {
        Arithmetic.add(sum, share, row * space.size(), (row + 1) * space.size());
      }
    }
  }

  private void addSyntheses(int index, Operand operand) {
    for (Derivative derivative : operand.sum()) {
      Source source = new Source(operand.unknown(), operand.rate(), derivative.order(last));
      if (!sources.contains(source)) {
        sources.add(source);
      }
      syntheses.add(
          new Synthesis(
              index,
              !derivative.equals(operand.sum().getFirst()),
              sources.indexOf(source),
              inPlane(axis -> space.modes(operand.unknown(), axis).table(derivative.order(axis)))));
    }
  }

  private AxisMap[] inPlane(IntFunction<Matrix> matrices) {
    return space.maps(
        axis -> axis == last ? AxisMap.IDENTITY : new AxisMap.Dense(matrices.apply(axis)));
  }

  private double[][] ofBlock(int index, Function<AxisSpace, double[]> numbers) {
    Block block = blocks.get(index);
    double[][] own = space.axes().stream().map(numbers).toArray(double[][]::new);
    own[last] = Arrays.copyOfRange(own[last], block.first, block.first + block.nodes[last]);
    return own;
  }

  /** One thread's part, with its work space. */
  private final class Slab {
    private final int first;
    private final int firstBlock = blocks.size();
    private final int endBlock;
    private final Kronecker kronecker = new Kronecker(space.algebra());
    private final List<Matrix> tables;
    private final List<Matrix> projections;

    /** In modes on the other axes, and at nodes on the last. */
    private final double[][] sourcePlanes;

    private final double[][] rowPlanes;
    private final double[][] operandValues;
    private final double[][] rowValues;

    /** Its part of the sum, laid out as a state. The first slab adds to the sum itself. */
    private final double[] share;

    Slab(int first, int end) {
      this.first = first;
      int width = end - first;
      int functions = space.shape()[last];
      int count = Math.clamp(Math.ceilDiv((long) width * planeNodes, BLOCK_NODES), 1, width);
      for (int block = 0; block < count; block++) {
        int[] modes = space.shape().clone();
        int[] nodes = space.axes().stream().mapToInt(axis -> axis.nodes().length).toArray();
        modes[last] = width * (block + 1) / count - width * block / count;
        nodes[last] = modes[last];
        blocks.add(new Block(first + width * block / count, modes, nodes));
      }
      endBlock = blocks.size();
      tables =
          sources.stream()
              .map(
                  each ->
                      space
                          .modes(each.unknown, last)
                          .table(each.order)
                          .block(first, 0, width, functions))
              .toList();
      projections =
          Arrays.stream(rows)
              .mapToObj(
                  row -> space.modes(row, last).projection().block(0, first, functions, width))
              .toList();
      sourcePlanes = new double[sources.size()][planeModes * width];
      rowPlanes = new double[rows.length][planeModes * width];
      operandValues = new double[operands][planeNodes * Math.ceilDiv(width, count)];
      rowValues = new double[rows.length][planeNodes * Math.ceilDiv(width, count)];
      share = new double[first == 0 ? 0 : space.stateSize()];
    }

    void apply(double[] state, double[] rate, BlockFunction function, double[] sum) {
      DenseAlgebra algebra = space.algebra();
      for (int i = 0; i < sourcePlanes.length; i++) {
        Source source = sources.get(i);
        double[] from = source.rate ? rate : state;
        if (from.length == 0) {
          Arrays.fill(sourcePlanes[i], 0);
        } else {
          algebra.multiplyAlong(
              tables.get(i),
              planeModes,
              1,
              from,
              source.unknown * space.size(),
              0,
              sourcePlanes[i],
              0);
        }
      }
      for (int index = firstBlock; index < endBlock; index++) {
        Block block = blocks.get(index);
        int offset = (block.first - first) * planeModes;
        for (Synthesis each : syntheses) {
          kronecker.apply(
              each.maps,
              block.modes,
              1,
              sourcePlanes[each.source],
              offset,
              each.adds,
              operandValues[each.operand],
              0);
        }
        function.at(index, operandValues, rowValues);
        for (int i = 0; i < rows.length && sum.length > 0; i++) {
          kronecker.apply(
              analyses.get(i), block.nodes, 1, rowValues[i], 0, false, rowPlanes[i], offset);
        }
      }
      for (int i = 0; i < rows.length && sum.length > 0; i++) {
        algebra.multiplyAlong(
            projections.get(i),
            planeModes,
            1,
            rowPlanes[i],
            0,
            first == 0 ? 1 : 0,
            first == 0 ? sum : share,
            rows[i] * space.size());
      }
    }
  }
}
