package org.sdtm.figures;

/**
 * Triangles in the {@linkplain Scene#sides box of a scene}. The arrays are shared, and not to be
 * changed.
 *
 * @param positions three for each vertex
 * @param normals three for each vertex, of length 1 or 0
 * @param triangles three vertices each
 * @param edges two vertices each: the rims and creases, which are drawn as lines
 */
public record Mesh(float[] positions, float[] normals, int[] triangles, int[] edges) {
  public static final Mesh EMPTY = new Mesh(new float[0], new float[0], new int[0], new int[0]);

  public int vertices() {
    return positions.length / 3;
  }
}
