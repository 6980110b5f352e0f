/** The Galerkin equations on a product basis, and their solvers. */
@NonNullByDefault
package org.sdtm.core.internal.product.discrete;

import org.eclipse.jdt.annotation.NonNullByDefault;
