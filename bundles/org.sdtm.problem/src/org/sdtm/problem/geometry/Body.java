package org.sdtm.problem.geometry;

import org.sdtm.problem.interval.Interval;

/** A smooth function of the axes. Two of its level sets never meet. */
interface Body {
  /** The value at a point; the gradient goes into the second array. */
  double at(double[] point, double[] gradient);

  /** Encloses the value; enclosures of the gradient go into the array. */
  Interval over(Box box, Interval[] gradient);

  /** Whether it is known to be a polynomial of degree 2 at most. */
  boolean isQuadratic();
}
