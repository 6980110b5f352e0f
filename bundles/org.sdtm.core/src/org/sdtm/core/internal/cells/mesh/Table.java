package org.sdtm.core.internal.cells.mesh;

import org.sdtm.numerics.Matrix;

/**
 * An element's orthonormal functions at the points of a rule. Whole cells share their matrices.
 *
 * @param values a row for each point, and below those the same for the derivative along each axis
 * @param scales the factor on each of those blocks of rows
 */
public record Table(Matrix values, double[] scales) {}
