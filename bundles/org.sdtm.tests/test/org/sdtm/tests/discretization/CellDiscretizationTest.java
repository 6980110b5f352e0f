package org.sdtm.tests.discretization;

import org.junit.jupiter.api.Nested;
import org.sdtm.core.internal.choice.BasisChoice;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.solver.Extensions;

class CellDiscretizationTest {
  private abstract static class Cells extends DiscretizationContract {
    private final String answer;
    private final String setting;

    Cells(String answer, String setting) {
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
      return setting + "\nbasis.kind = 'cells'";
    }

    @Override
    String answer() {
      return answer;
    }
  }

  @Nested
  class Ring extends Cells {
    Ring() {
      super("2 + sin(pi*x) + t^4*sin(16*pi*x)", "domain = { x = [-1, 1], periodic = ['x'] }");
    }
  }

  @Nested
  class PlateWithAHole extends Cells {
    PlateWithAHole() {
      super(
          "2 + sin(x + y + 12*t^4*y)",
          "domain = { x = [-1, 1], y = [-1, 1], where.hole = 'x^2 + y^2 >= 0.1' }\nboundary = { hole = 'dn(u) + u^3 = dn(U) + U^3', all = 'u = U' }");
    }
  }
}
