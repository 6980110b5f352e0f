/** The manual, as Help shows it. */
@NonNullByDefault
package org.sdtm.workbench.internal.manual;

import org.eclipse.jdt.annotation.NonNullByDefault;
