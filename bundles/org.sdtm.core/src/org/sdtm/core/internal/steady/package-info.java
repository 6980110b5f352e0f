/**
 * One pass of a steady problem, on any kind of basis: Newton's method, and what it falls back on.
 */
@NonNullByDefault
package org.sdtm.core.internal.steady;

import org.eclipse.jdt.annotation.NonNullByDefault;
