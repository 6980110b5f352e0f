package org.sdtm.problem.inspect;

import java.util.Optional;
import org.sdtm.problem.formula.Expr;

/**
 * What an integral can go over: a part of the boundary, {@code all}, or a region.
 *
 * @param level for a region, a formula in the axes that is at most 0 inside
 */
public record NamedPart(String name, Optional<Expr> level) {}
