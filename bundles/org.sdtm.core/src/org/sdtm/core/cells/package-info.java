/** The cell basis as a set of functions, which the solver fits and results evaluate. */
@NonNullByDefault
package org.sdtm.core.cells;

import org.eclipse.jdt.annotation.NonNullByDefault;
