/** What the product basis shares with the bundles that draw, integrate and evaluate it. Not API. */
@NonNullByDefault
package org.sdtm.core.product;

import org.eclipse.jdt.annotation.NonNullByDefault;
