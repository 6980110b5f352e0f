package org.sdtm.core.product;

import org.sdtm.core.integrator.Scheme;

/** A scheme that is stable for stiff problems only on a {@link SemilinearSystem}. */
public interface ExponentialScheme extends Scheme {}
