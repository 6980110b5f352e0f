/** The values of at(...) and integral(...), by rules that suit a basis. */
@NonNullByDefault
package org.sdtm.core.internal.nonlocal;

import org.eclipse.jdt.annotation.NonNullByDefault;
