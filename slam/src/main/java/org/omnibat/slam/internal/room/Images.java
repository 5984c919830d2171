package org.omnibat.slam.internal.room;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** The image-source model: whether one way by several walls accounts for a run of echoes that looks like a wall's. */
public final class Images {
    /** Echoes of higher order than this are too weak to pass for walls. */
    private static final int HIGHEST_ORDER = 4;

    /** A range by several walls is predicted to within this, and this share of itself. */
    private static final double REACH_METRES = 0.008;

    private static final double REACH_SHARE = 0.002;

    /**
     * An echo by two walls is given more room, shared among the heights: its two ways round differ by where the speaker
     * sits, and a ghost that was taken for a wall has bent the map.
     */
    private static final double CORNER_METRES = 0.09;

    private final List<Plane> walls;
    private final List<Vector3> places;
    private final double[] ranges;
    private final double[] heights;

    private Images(List<Plane> walls, List<Vector3> places, double[] ranges, double[] heights) {
        this.walls = walls;
        this.places = places;
        this.ranges = ranges;
        this.heights = heights;
    }

    /**
     * Whether a single route gives most of the ranges. Some route gives any one range by chance, but not a run of them.
     *
     * @param heights of the level surfaces by which a route may also go; 0 stands for none
     */
    public static boolean explain(List<Plane> walls, List<Vector3> places, double[] ranges, double[] heights) {
        return new Images(walls, places, ranges, heights).search(places.toArray(Vector3[]::new), 1);
    }

    private boolean search(Vector3[] sources, int order) {
        Vector3[] images = new Vector3[sources.length];
        for (Plane wall : walls) {
            if (wall.distanceFrom(sources[sources.length / 2]) > 0) {
                for (int i = 0; i < images.length; i++) {
                    images[i] = wall.mirror(sources[i]);
                }
                if (fits(images, order == 2 ? CORNER_METRES / Math.sqrt(heights.length) : REACH_METRES)
                        || (order < HIGHEST_ORDER && search(images, order + 1))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean fits(Vector3[] images, double reach) {
        int misses = 0;
        for (int i = 0; i < images.length && 2 * misses < images.length; i++) {
            misses += fits(images[i].minus(places.get(i)), ranges[i], reach) ? 0 : 1;
        }
        return 2 * misses < images.length;
    }

    private boolean fits(Vector3 roundTrip, double range, double reach) {
        double excess = range * range - roundTrip.dot(roundTrip) / 4;
        for (double height : heights) {
            if (Math.abs(excess - height * height) < 2 * range * (reach + REACH_SHARE * range)) {
                return true;
            }
        }
        return false;
    }
}
