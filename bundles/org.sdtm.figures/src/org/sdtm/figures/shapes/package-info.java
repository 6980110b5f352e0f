/** Curves and surfaces from values on grids. */
@NonNullByDefault
package org.sdtm.figures.shapes;

import org.eclipse.jdt.annotation.NonNullByDefault;
