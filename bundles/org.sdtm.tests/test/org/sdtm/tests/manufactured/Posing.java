package org.sdtm.tests.manufactured;

/** A kind of equation. */
interface Posing {
  /** Adds fields, equations and conditions to a draft that has its domain. */
  void pose(Draft draft, Profile profile);
}
