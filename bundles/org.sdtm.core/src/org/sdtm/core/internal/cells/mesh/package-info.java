/** The elements that a tree of cells cuts from a shape, with their quadrature rules and tables. */
@NonNullByDefault
package org.sdtm.core.internal.cells.mesh;

import org.eclipse.jdt.annotation.NonNullByDefault;
