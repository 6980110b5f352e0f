/** One pass of an eigenvalue problem, on any kind of basis: shift-and-invert block Arnoldi. */
@NonNullByDefault
package org.sdtm.core.internal.eigen;

import org.eclipse.jdt.annotation.NonNullByDefault;
