package org.sdtm.problem.geometry;

import java.util.Map;

/**
 * The cells of a grid, clipped to the domain and split between its materials. Materials share no
 * points.
 *
 * @param points as {@code [axis][point]}
 * @param probes where to evaluate for each point: the point itself, or a place just inside its
 *     material
 * @param cells by their number of corners, the cells' points one after the other. A face's corners
 *     go anticlockwise; a solid lists its base, seen from inside, and then the rest
 * @param measure the cells' length, area or volume, in units of a cell of the grid
 * @param isResolved false if the surfaces bend too sharply for the grid and its subdivision
 */
public record Tessellation(
    double[][] points,
    double[][] probes,
    Map<Integer, int[]> cells,
    double measure,
    boolean isResolved) {}
