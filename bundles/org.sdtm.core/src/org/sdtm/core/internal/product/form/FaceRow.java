package org.sdtm.core.internal.product.form;

import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Expr;

/**
 * One boundary condition, as {@code end(unknown) + rest = 0}.
 *
 * @param index of its {@link EndCondition} among the unknown's on this axis
 * @param rest the data, and any terms that vary or couple
 */
public record FaceRow(Face face, int unknown, int index, Expr rest) {}
