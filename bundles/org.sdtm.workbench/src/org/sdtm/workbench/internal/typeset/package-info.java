/** Formulas as they would be printed. */
@NonNullByDefault
package org.sdtm.workbench.internal.typeset;

import org.eclipse.jdt.annotation.NonNullByDefault;
