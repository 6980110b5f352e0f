/** Complex numbers, vectors and matrices, whose entries are real formulas. */
@NonNullByDefault
package org.sdtm.problem.internal.algebra;

import org.eclipse.jdt.annotation.NonNullByDefault;
