package org.sdtm.tests.discretization;

import org.junit.jupiter.api.Nested;
import org.sdtm.core.internal.choice.BasisChoice;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.solver.Extensions;

class ProductDiscretizationTest {
  private abstract static class Product extends DiscretizationContract {
    private final String answer;
    private final String setting;

    Product(String answer, String setting) {
      this.answer = answer;
      this.setting = setting;
    }

    @Override
    SpatialMethod method(Run of) {
      return new BasisChoice(
              of, Extensions.installed().integrators(), Extensions.installed().bases())
          .choose();
    }

    @Override
    String setting() {
      return setting + "\nbasis.kind = 'product'";
    }

    @Override
    String answer() {
      return answer;
    }
  }

  @Nested
  class PeriodicBox extends Product {
    PeriodicBox() {
      super(
          "2 + sin(pi*x)*cos(pi*y) + t^4*sin(16*pi*x)",
          "domain = { x = [-1, 1], y = [-1, 1], periodic = ['x', 'y'] }");
    }
  }

  @Nested
  class BoundaryLayer extends Product {
    BoundaryLayer() {
      super(
          "2 + sin(x + y) + t^4*exp(-(1 + 200*t^4)*y)",
          "domain = { x = [-1, 1], y = [0, 1] }\nboundary = { x_min = 'dn(u) + u^3 = dn(U) + U^3', all = 'u = U' }");
    }
  }

  @Nested
  class Slab extends Product {
    Slab() {
      super(
          "2 + sin(pi*x)*cos(y + z + 20*t^4*z)",
          "domain = { x = [-1, 1], y = [0, 1], z = [0, 2], periodic = ['x'] }\nboundary.all = 'dn(u) + 2*u = dn(U) + 2*U'");
    }
  }
}
