package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/**
 * A fitted room and path, to be judged.
 *
 * @param walls of which the id, the normal and the angle's sigma count
 * @param heard by waypoint and then by wall, whether that distance was measured. Waypoints that share one array
 *     are summed together, which saves time.
 * @param rangeSigma standard deviation of a distance in metres
 */
public record Layout(int dimension, List<Wall> walls, List<Vector3> path, boolean[][] heard, double rangeSigma) {
    Vector3 normal(int wall) {
        return walls.get(wall).normal();
    }
}
