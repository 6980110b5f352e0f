/** The error indicator of each axis, and the sizes that follow from it. */
@NonNullByDefault
package org.sdtm.core.internal.product.adapt;

import org.eclipse.jdt.annotation.NonNullByDefault;
