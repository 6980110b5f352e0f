package org.sdtm.core.internal.eigen;

import org.hipparchus.complex.Complex;

/** An eigenvalue, and its fields in some basis. */
record Mode(Complex value, Parts fields) {}
