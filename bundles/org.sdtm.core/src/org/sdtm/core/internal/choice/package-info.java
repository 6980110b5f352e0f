/** Chooses the kind of basis, and the integrator for it, from facts about the problem. */
@NonNullByDefault
package org.sdtm.core.internal.choice;

import org.eclipse.jdt.annotation.NonNullByDefault;
