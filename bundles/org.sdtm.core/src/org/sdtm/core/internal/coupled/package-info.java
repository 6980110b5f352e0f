/** Scalar unknowns and nonlocal terms, as a border around any kind of discretization. */
@NonNullByDefault
package org.sdtm.core.internal.coupled;

import org.eclipse.jdt.annotation.NonNullByDefault;
