/** The weak form on one mesh: residuals, Jacobians and their solvers. */
@NonNullByDefault
package org.sdtm.core.internal.cells.discrete;

import org.eclipse.jdt.annotation.NonNullByDefault;
