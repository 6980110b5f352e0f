/**
 * The cell basis as a discretization: discontinuous Galerkin on the cut cells of an adaptive tree.
 */
@NonNullByDefault
package org.sdtm.core.internal.cells;

import org.eclipse.jdt.annotation.NonNullByDefault;
