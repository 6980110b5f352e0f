package org.sdtm.core.internal.discretization;

/**
 * A box in which a basis has one resolution.
 *
 * @param wavenumbers for each axis, about the highest that the basis resolves here
 */
public record Cell(double[] low, double[] high, double[] wavenumbers) {}
