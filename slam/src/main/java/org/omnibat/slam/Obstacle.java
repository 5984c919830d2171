package org.omnibat.slam;

import java.util.List;

/**
 * Something other than a wall that stands steadily in the robot's way.
 *
 * @param points the two ends of a face, or one point
 */
public record Obstacle(String id, List<Vector3> points) {
    public Obstacle {
        points = List.copyOf(points);
    }
}
