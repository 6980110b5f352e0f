/** Estimates the error on each cell, and refines and coarsens the tree. */
@NonNullByDefault
package org.sdtm.core.internal.cells.adapt;

import org.eclipse.jdt.annotation.NonNullByDefault;
