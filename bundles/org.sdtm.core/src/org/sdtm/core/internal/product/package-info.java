/** The discretization on a product of bases, one for each axis of a box. */
@NonNullByDefault
package org.sdtm.core.internal.product;

import org.eclipse.jdt.annotation.NonNullByDefault;
