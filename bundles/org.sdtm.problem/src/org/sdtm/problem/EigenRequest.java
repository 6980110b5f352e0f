package org.sdtm.problem;

/**
 * What {@code [eigen]} asks for. The problem is steady. In its equations and conditions, the time
 * stands for the eigenvalue minus {@code near}; in its result, for the number of a mode.
 *
 * @param name of the eigenvalue
 * @param degree the highest power of the eigenvalue
 * @param complex whether the fields are; the real and the imaginary part of each are then
 *     neighbours
 * @noreference Internal: not part of the plug-in API.
 */
public record EigenRequest(
    String name, int count, double nearReal, double nearImaginary, int degree, boolean complex) {
  /** The name of the column that stands where {@code t} would. */
  public static final String MODE = "mode";
}
