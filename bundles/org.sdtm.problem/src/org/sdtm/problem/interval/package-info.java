/** Interval arithmetic for the operators of formulas. */
@NonNullByDefault
package org.sdtm.problem.interval;

import org.eclipse.jdt.annotation.NonNullByDefault;
