package org.sdtm.core.internal.product.form;

import org.sdtm.problem.formula.Derivative;

/**
 * A constant times a derivative of one unknown, or of its rate.
 *
 * @param row the unknown that the term's equation governs
 */
public record LinearTerm(
    int row, int unknown, boolean rate, Derivative derivative, double coefficient) {}
