package org.sdtm.problem.geometry;

import java.util.List;

/**
 * Iterated integrals that add up to one over a part of a box. They serve one thread.
 *
 * @param isResolved as in {@link CutBox}
 */
public record Spans(List<Span> terms, boolean isResolved) {}
