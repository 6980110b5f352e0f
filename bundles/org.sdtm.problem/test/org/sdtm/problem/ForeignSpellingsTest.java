package org.sdtm.problem;

import static org.sdtm.problem.Fixtures.assertFault;
import static org.sdtm.problem.Fixtures.heat;
import static org.sdtm.problem.Fixtures.parse;

import org.junit.jupiter.api.Test;

class ForeignSpellingsTest {
  @Test
  void otherToolsSpellingsShowOurs() {
    """
    laplace(u): write lap(f)
    Laplacian(u): write lap(f)
    Δ(u): write lap(f)
    ∇u: grad(u)
    diff(u, x, 2): write d(f, x)
    D(u, x): write d(f, x)
    d(u, x, 2): d(f, x, x)
    dx(u): write d(f, x), or u_x
    d_dx(u): write d(f, x), or u_x
    divergence(gradient(u)): write div(F)
    1j*u_xx: is written i
    2.5i*u_xx: is written 2.5*i
    j*u_xx: the imaginary unit is i
    I*u_xx: the imaginary unit is i
    exp(I*x)*u: the imaginary unit is i
    Re(u): write real(z)
    conjugate(u): write conj(z)
    pi()*u: write pi without brackets
    Pi*u: did you mean 'pi'?
    Abs(u): did you mean 'abs'?
    np.sin(u): without 'np.'
    Sin[u]: round brackets
    sin[u]: round brackets
    u.^2: without a point
    grad(u)@grad(u): write dot(a, b)
    grad(u)[0]: dot(U, [1, 0])
    2*[u + 1]: only round brackets group
    (u + 1]: this ']' cannot close '('
    where(x > 0, u, 0): write if(test, a, b)
    randn(1)*u: write noise(LENGTH)
    """
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(each -> assertFault("p.toml:3", each[1], () -> parse(heat("nu*u_xx", each[0]))));
  }
}
