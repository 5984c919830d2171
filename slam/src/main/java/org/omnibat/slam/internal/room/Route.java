package org.omnibat.slam.internal.room;

/**
 * A way out and back for the sound: by one wall, or by two in turn.
 *
 * @param second the other wall's index, or the same again for a wall's own echo
 */
public record Route(int first, int second) {
    /** Walls up to about 1° wider than square still return an echo from their corner. */
    private static final double WIDEST_COSINE = 0.02;

    public static Route direct(int wall) {
        return new Route(wall, wall);
    }

    public boolean isDirect() {
        return first == second;
    }

    /** Sound comes back by two walls only when they are square, or nearer than that to facing each other. */
    public static boolean joins(double cosine) {
        return cosine < WIDEST_COSINE;
    }

    /** The range of the echo by two walls, from the distances to them and the cosine between their normals. */
    public static double byBoth(double toFirst, double toSecond, double cosine) {
        return Math.sqrt(toFirst * toFirst + toSecond * toSecond - 2 * toFirst * toSecond * cosine);
    }
}
