/** Sparse matrices of dense blocks, and their solvers. */
@NonNullByDefault
package org.sdtm.numerics.sparse;

import org.eclipse.jdt.annotation.NonNullByDefault;
