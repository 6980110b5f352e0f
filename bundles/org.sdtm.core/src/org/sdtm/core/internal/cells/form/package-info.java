/** The weak form of a problem on cells, as formulas. */
@NonNullByDefault
package org.sdtm.core.internal.cells.form;

import org.eclipse.jdt.annotation.NonNullByDefault;
