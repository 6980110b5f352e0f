/** Operators that act on each mode by itself, which makes them cheap to invert and exponentiate. */
@NonNullByDefault
package org.sdtm.core.internal.product.modes;

import org.eclipse.jdt.annotation.NonNullByDefault;
