package org.omnibat.slam.internal.acoustics;

import org.omnibat.slam.internal.geometry.Plane;

/**
 * What returns an echo: a wall, or the corner of two. Walls are named by their index in some {@link Landmarks}.
 *
 * @param second the other wall of a corner, or the same again
 */
public record Reflector(int first, int second) {
    /** Walls up to about 2° wider than square still return an echo from their corner. */
    private static final double WIDEST_COSINE = 0.035;

    /** In a corner more than about 6° narrower than square, the two ways round it arrive apart. */
    private static final double NARROWEST_COSINE = -0.1;

    /** Walls within about 2° of facing each other. */
    private static final double FACING_COSINE = -0.9994;

    public static Reflector wall(int wall) {
        return new Reflector(wall, wall);
    }

    public boolean isWall() {
        return first == second;
    }

    /** Sound comes back by two walls only when they are square, or nearer than that to facing each other. */
    public static boolean returnsSound(Plane first, Plane second) {
        return first.cosineTo(second) < WIDEST_COSINE;
    }

    /** Whether two walls make one sharp echo, which can be used as a measurement. */
    public static boolean isSquare(Plane first, Plane second) {
        return returnsSound(first, second) && first.cosineTo(second) > NARROWEST_COSINE;
    }

    /** Whether sound goes to and fro between two walls, which is heard as their distance apart. */
    public static boolean flutters(Plane first, Plane second) {
        return first.cosineTo(second) < FACING_COSINE;
    }

    /** The distance heard by two walls in turn, from the distances to them and the cosine between their normals. */
    public static double byBoth(double toFirst, double toSecond, double cosine) {
        return Math.sqrt(Math.max(0, toFirst * toFirst + toSecond * toSecond - 2 * toFirst * toSecond * cosine));
    }
}
