package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.internal.algebra.ComplexFunctions;
import org.sdtm.problem.internal.algebra.Geometry;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.algebra.VectorAlgebra;

/** A function of {@code least} to {@code most} values, which may be complex or vectors. */
record TensorFunction(int least, int most, Function<List<Tensor>, Tensor> body) {
  /** The built-in functions, other than those that differentiate. */
  static Map<String, TensorFunction> builtIn(Geometry geometry, NoiseCalls noise) {
    Map<String, TensorFunction> all = new LinkedHashMap<>();
    Functions.BY_NAME.forEach((name, real) -> all.put(name, elementary(name, real)));
    all.put("if", new TensorFunction(3, 3, TensorFunction::choice));
    all.put("pow", binary(Tensor::power));
    all.put("real", unary(value -> value.map(entry -> Scalar.real(entry.re()))));
    all.put("imag", unary(value -> value.map(entry -> Scalar.real(entry.im()))));
    all.put("conj", unary(value -> value.map(Scalar::conjugate)));
    all.put("arg", unary(value -> Tensor.of(value.scalar("the argument of arg").arg())));
    VectorAlgebra algebra = new VectorAlgebra(geometry);
    all.put("dot", binary(algebra::dot));
    all.put("cross", binary(algebra::cross));
    all.put("outer", binary(algebra::outer));
    all.put("norm", unary(algebra::norm));
    all.put("transpose", unary(algebra::transpose));
    all.put("trace", unary(algebra::trace));
    all.put(
        "noise",
        ofReals("noise", new Functions.Definition(1, 2, a -> noise.call(a, geometry.dimension()))));
    return Collections.unmodifiableMap(all);
  }

  /** One that takes only real scalars. */
  static TensorFunction ofReals(String name, Functions.Definition function) {
    return new TensorFunction(
        function.least(),
        function.most(),
        arguments -> Tensor.of(function.body().apply(reals(name, arguments))));
  }

  /** One that is linear in its first argument, as an integral is. The others are real scalars. */
  static TensorFunction linear(String name, Function<List<Expr>, Expr> body) {
    return new TensorFunction(
        1,
        Integer.MAX_VALUE,
        arguments -> {
          List<Expr> rest = reals(name, arguments.subList(1, arguments.size()));
          return arguments
              .getFirst()
              .mapParts(
                  part -> {
                    List<Expr> all = new ArrayList<>(rest);
                    all.addFirst(part);
                    return body.apply(all);
                  });
        });
  }

  private static TensorFunction elementary(String name, Functions.Definition function) {
    TensorFunction real = ofReals(name, function);
    Optional<UnaryOperator<Scalar>> complex = ComplexFunctions.find(name);
    if (complex.isEmpty()) {
      return real;
    }
    return unary(
        value ->
            value.isComplex()
                ? Tensor.of(complex.get().apply(value.scalar("an argument of " + name)))
                : real.body.apply(List.of(value)));
  }

  private static List<Expr> reals(String name, List<Tensor> arguments) {
    return arguments.stream().map(each -> each.real("an argument of " + name)).toList();
  }

  private static Tensor choice(List<Tensor> arguments) {
    Expr test = arguments.getFirst().real("the test of if");
    return arguments
        .get(1)
        .zip(
            arguments.get(2),
            "the branches of if",
            (a, b) -> {
              Expr re = Formulas.apply(Operator.IF, test, a.re(), b.re());
              return a.isComplex() || b.isComplex()
                  ? Scalar.complex(re, Formulas.apply(Operator.IF, test, a.im(), b.im()))
                  : Scalar.real(re);
            });
  }

  private static TensorFunction unary(UnaryOperator<Tensor> body) {
    return new TensorFunction(1, 1, arguments -> body.apply(arguments.getFirst()));
  }

  private static TensorFunction binary(BinaryOperator<Tensor> body) {
    return new TensorFunction(2, 2, a -> body.apply(a.getFirst(), a.getLast()));
  }
}
