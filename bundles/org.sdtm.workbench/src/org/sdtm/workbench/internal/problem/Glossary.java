package org.sdtm.workbench.internal.problem;

import java.util.List;
import java.util.Map;

/** Help for the words of the problem file that no plug-in contributes. */
final class Glossary {
  record Term(String name, String help) {}

  static final List<Term> TABLES =
      terms(
          """
      parameters: Named numbers or formulas, in any order
      data: Functions from CSV tables, as in T0 = "start.csv"
      functions: Functions in Java from a plug-in's model, as in k = { model = "steel" }
      domain: AXIS = [low, high] for each axis; in 1D an end may be a scalar or a formula in t
      regions: Names that are 1 inside an inequality or a polygon and 0 outside, as in steel = "x < 0.1"
      time: The span to solve over, and how many states to save
      eigen: Asks for the modes of a linear problem without [time], and their eigenvalues
      initial: A formula for each field with a time derivative, and for u_t where there is u_tt
      boundary: A condition, or a list of them, for each part of the boundary
      exact: Known answers by field, used only to report the error
      solver: A tolerance, or an integrator and a step
      basis: The random basis; the solver chooses what is left out
      points: The collocation points; the solver chooses what is left out
      """);

  static final Map<String, List<Term>> KEYS =
      Map.of(
          "",
          terms(
              """
          title: A name for plots and reports
          model: An equation from the catalogue, in place of fields and equations
          fields: The names of the unknowns, as in ["u", "v"]
          scalars: Unknowns that do not vary in space, as in ["C"]; each has an equation too
          equations: One for each field and scalar, as in ["u_t = nu*u_xx"]; one between vectors counts for each component
          vectors: Names for fields taken together, in the order of the axes, as in { U = ["u", "v"] }
          """),
          "domain",
          terms(
              """
          periodic: The axes that wrap around, as in ["x"]
          symmetry: Makes an axis a radius, as in { cylindrical = "r" } or { spherical = "r" }
          where: Inequalities or polygons that cut the box, as in { rim = "x^2 + y^2 < 1" }
          """),
          "time",
          terms(
              """
          start: The first time. Default: 0
          end: The last time. If it is before the start, the problem is solved backward
          stop: Ends the run when it first holds, as "at(u, 0) > 1"
          outputs: How many equal intervals to save a state after. Default: 100
          """),
          "eigen",
          terms(
              """
          value: The name of the eigenvalue in the equations and conditions, as in "lambda"
          count: How many modes. Default: 6
          near: The modes are those whose eigenvalue is nearest to this number, which may be complex. Default: 0
          complex: true makes the fields and the eigenvalue complex, also where they could be real
          """),
          "boundary",
          terms("all: The condition on every part that is not named"),
          "solver",
          terms(
              """
          tolerance: The relative L2 error to stay under; or one for each field, as { u = 1e-3 }. Default: 1e-6, unless dt is set
          integrator: The scheme that steps in time
          dt: The time step. Without a tolerance it pins the run, which then makes no claim about its error
          seed: Starts the random draws. Default: 0
          ridge: The regularization of the least-squares fit
          boundary_weight: The weight of the boundary conditions in the fit
          max_seconds: The time that a run may take to meet its tolerance
          max_width: The most neurons that a run may use to meet its tolerance
          zero_mean: In a steady problem, gives mean zero to a field that is fixed only up to a constant
          """),
          "basis",
          terms("kind: How the basis is drawn"),
          "points",
          terms(
              """
          kind: How the points are laid out, such as grid, gauss, sobol or lhs
          count: The number of points inside the domain
          boundary_count: The number of points on each part of the boundary
          """));

  static final List<Term> FUNCTIONS =
      terms(
          """
      d(f, x, ...): The derivative of a formula by each axis, or t, in turn
      lap(f): The Laplacian, div(grad(f))
      grad(f): The gradient; for a vector, the matrix whose row j is the gradient of component j
      div(F): The divergence of a vector, or of each row of a matrix
      curl(U): The curl; in 2D a scalar for a vector, and a vector for a scalar
      dn(f): The derivative along the outward normal; only in [boundary]
      at(f, X, ...): The value of a formula at a point, which has a coordinate for each axis
      integral(f): Over the domain; integral(f, PART) over a part of the boundary or a region; integral(f, s, LOW, HIGH) along an axis or a new variable
      mean(f): The integral over the size of what it goes over; it takes the same forms
      if(test, a, b): a where the test holds, and b elsewhere
      dot(a, b): The product of vectors and matrices; dot(grad(U), a) is the derivative of U along a
      cross(a, b): The cross product; in 2D a scalar
      outer(a, b): The matrix whose row j is b times component j of a
      norm(U): The length of a vector, or the Frobenius norm of a matrix
      transpose(A): The matrix with rows and columns exchanged
      trace(A): The sum of a matrix's diagonal
      real(z): The real part
      imag(z): The imaginary part
      conj(z): The complex conjugate
      arg(z): The angle of a complex number, from -pi to pi
      noise(length, seed): A smooth random function of the axes, with mean 0, variance 1 and that correlation length. The seed may be left out
      abs(x): The absolute value, or the modulus of a complex number
      sign(x): -1, 0 or 1
      delta(x - a): A point source or point mass; in 2D and 3D, a product of one for each axis
      heaviside(x): The unit step, which is 1/2 at 0
      floor(x): The nearest whole number at or below
      ceil(x): The nearest whole number at or above
      mod(a, b): The remainder, with the sign of b
      min(a, b, ...): The smallest
      max(a, b, ...): The largest
      sqrt(x): The square root
      cbrt(x): The cube root
      pow(a, b): a to the power b
      hypot(a, b, ...): The root of the sum of the squares
      exp(x): The exponential
      expm1(x): exp(x) - 1, accurate near 0
      log(x): The natural logarithm
      ln(x): The natural logarithm
      log1p(x): log(1 + x), accurate near 0
      log2(x): The logarithm to base 2
      log10(x): The logarithm to base 10
      sin(x): The sine
      cos(x): The cosine
      tan(x): The tangent
      cot(x): The cotangent
      sec(x): 1/cos(x)
      csc(x): 1/sin(x)
      asin(x): The inverse sine
      acos(x): The inverse cosine
      atan(x): The inverse tangent
      atan2(y, x): The angle of the point (x, y), from -pi to pi
      sinh(x): The hyperbolic sine
      cosh(x): The hyperbolic cosine
      tanh(x): The hyperbolic tangent
      coth(x): 1/tanh(x)
      sech(x): 1/cosh(x)
      csch(x): 1/sinh(x)
      asinh(x): The inverse hyperbolic sine
      acosh(x): The inverse hyperbolic cosine
      atanh(x): The inverse hyperbolic tangent
      erf(x): The error function
      erfc(x): 1 - erf(x), accurate for large x
      besselj(n, x): Bessel's function of the first kind, of constant order n
      """);

  /** Each gives way to a name that the file declares. */
  static final List<Term> CONSTANTS =
      terms(
          """
      pi: 3.14159...
      i: The imaginary unit, which makes fields complex
      I: The identity matrix
      n: The outward normal; only in [boundary]
      """);

  private Glossary() {}

  private static List<Term> terms(String lines) {
    return lines
        .lines()
        .map(line -> line.split(": ", 2))
        .map(parts -> new Term(parts[0], parts[1]))
        .toList();
  }
}
