package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** Cuts each wall's plane down to the part between its neighbours. */
final class WallExtents {
    /** Walls that meet further off than this many times the room's size do not meet. */
    private static final double FAR_ROOM_SIZES = 30;

    /** A waypoint that is this far behind a wall shows that the room is not convex. */
    private static final double BEHIND_METRES = 0.1;

    private final Measurements measured;
    private final Geometry geometry;
    private final Plane[] planes;
    private final Vector3 centre;
    private final double far;
    private final boolean convex;

    WallExtents(Measurements measured, Geometry geometry) {
        this.measured = measured;
        this.geometry = geometry;
        planes = new Plane[measured.walls()];
        Arrays.setAll(planes, wall -> Plane.of(geometry.normals()[wall], geometry.offsets()[wall]));
        centre = Vectors.mean(geometry.path());
        double size = Double.MIN_NORMAL;
        for (int wall = 0; wall < measured.walls(); wall++) {
            size = Math.max(size, Math.abs(distance(wall, centre)));
        }
        far = FAR_ROOM_SIZES * size;
        convex = measured.table().isComplete() || isPathInside();
    }

    private boolean isPathInside() {
        double least = -BEHIND_METRES - 2 * Measurements.MARGIN_SIGMAS * measured.sigma();
        for (Plane plane : planes) {
            for (Vector3 point : geometry.path()) {
                if (!(plane.distanceFrom(point) > least)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** In 2D a wall's two ends, and in 3D its outline. Where no wall bounds it, it reaches as far as it was heard. */
    List<Vector3> of(int wall) {
        Vector3[] tangents = Vectors.tangents(geometry.normals()[wall], measured.dimension());
        Vector3 diagonal = tangents[0]
                .plus(tangents.length > 1 ? tangents[1] : Vector3.ZERO)
                .times(2 * far);
        List<Vector3> corners = cut(wall, box(wall, tangents, List.of(centre.plus(diagonal), centre.minus(diagonal))));
        List<Vector3> near = new ArrayList<>(corners);
        near.removeIf(corner -> corner.distanceTo(centre) > far);
        if (!corners.isEmpty() && near.size() == corners.size()) {
            return corners;
        }
        near.addAll(feet(wall));
        return cut(wall, box(wall, tangents, near));
    }

    private List<Vector3> feet(int wall) {
        return IntStream.range(0, measured.rows())
                .filter(row -> measured.table().heard(row, wall))
                .mapToObj(row -> planes[wall].foot(geometry.path()[row]))
                .toList();
    }

    /** The least segment or rectangle on the wall that covers the points. */
    private List<Vector3> box(int wall, Vector3[] tangents, List<Vector3> points) {
        Vector3 origin = planes[wall].foot(Vector3.ZERO);
        Vector3[] across = span(tangents[0], points);
        if (tangents.length == 1) {
            return List.of(origin.plus(across[0]), origin.plus(across[1]));
        }
        Vector3[] up = span(tangents[1], points);
        return List.of(
                origin.plus(across[0]).plus(up[0]),
                origin.plus(across[1]).plus(up[0]),
                origin.plus(across[1]).plus(up[1]),
                origin.plus(across[0]).plus(up[1]));
    }

    private static Vector3[] span(Vector3 tangent, List<Vector3> points) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Vector3 point : points) {
            least = Math.min(least, tangent.dot(point));
            most = Math.max(most, tangent.dot(point));
        }
        return new Vector3[] {tangent.times(least), tangent.times(most)};
    }

    private List<Vector3> cut(int wall, List<Vector3> outline) {
        List<Vector3> feet = convex ? List.of() : feet(wall);
        List<Vector3> left = outline;
        for (int other = 0; other < measured.walls(); other++) {
            int side = other == wall ? 0 : convex ? 1 : sideOf(other, feet);
            if (side != 0) {
                Plane plane = planes[other];
                left = (side > 0 ? plane : Plane.of(plane.normal().times(-1), -plane.offset())).clip(left);
            }
        }
        return left;
    }

    /** 1 or -1 when the points are all before or all behind a wall, and 0 when it runs between them. */
    private int sideOf(int wall, List<Vector3> points) {
        boolean before = points.stream().anyMatch(point -> distance(wall, point) > BEHIND_METRES);
        boolean behind = points.stream().anyMatch(point -> distance(wall, point) < -BEHIND_METRES);
        return before == behind ? 0 : before ? 1 : -1;
    }

    private double distance(int wall, Vector3 point) {
        return planes[wall].distanceFrom(point);
    }
}
