/** The equations and conditions as the product basis takes them, before there is any basis. */
@NonNullByDefault
package org.sdtm.core.internal.product.form;

import org.eclipse.jdt.annotation.NonNullByDefault;
