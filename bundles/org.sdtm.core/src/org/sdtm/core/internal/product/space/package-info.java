/** Orthonormal functions on each axis, and their tensor product. */
@NonNullByDefault
package org.sdtm.core.internal.product.space;

import org.eclipse.jdt.annotation.NonNullByDefault;
