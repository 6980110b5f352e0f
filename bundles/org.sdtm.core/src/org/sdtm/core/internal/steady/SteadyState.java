package org.sdtm.core.internal.steady;

import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.run.Settings;

/**
 * A solution of the discrete equations on one basis.
 *
 * @param misfit the relative error that the basis is expected to leave; 0 if its size is set
 * @param unconverged the relative error that Newton's method has left
 * @param naturalSizes by field, the size at which it would matter to the others
 */
public record SteadyState(
    Expansion fields,
    Quadrature quadrature,
    Settings settings,
    Usage bases,
    double misfit,
    double unconverged,
    double[] naturalSizes) {}
