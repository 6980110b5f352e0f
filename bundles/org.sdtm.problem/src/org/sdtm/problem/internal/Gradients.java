package org.sdtm.problem.internal;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.internal.algebra.Tensor;

/**
 * Warns of {@code dot(a, grad(U))}. Books that put the derivative's index first mean (a . grad) U
 * by it, which here is {@code dot(grad(U), a)}.
 */
final class Gradients {
  private final Set<Tensor> ofVectors = new HashSet<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  /** Returns the gradient. A symmetric one is the same in both conventions. */
  Tensor keep(Tensor gradient) {
    if (gradient.rank() == 2 && !gradient.equals(gradient.transposed())) {
      ofVectors.add(gradient);
    }
    return gradient;
  }

  void checkProduct(Tensor left, Tensor right, Value source, Token name) {
    if (left.rank() == 1 && ofVectors.contains(right)) {
      warnings.add(
          new Diagnostic(
              source.origin().inside(name.start()),
              source.origin().context()
                  + "dot(a, grad(U)) sums over the components of U, so it is not the derivative of U along a; that is dot(grad(U), a). If the sum is meant, write dot(transpose(grad(U)), a)"));
    }
  }

  List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }
}
