package org.omnibat.slam.internal.extension;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.geometry.Spread;

/** Compares the parts of two plans that lie in one frame. */
final class Shapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** One wall, mapped twice, lies this near to itself. The other face of a partition looks the other way. */
    private static final double SAME_WALL_METRES = 0.12;

    private static final double SAME_WALL_COSINE = Math.cos(Math.toRadians(4));

    private Shapes() {}

    /** A point, or a line through several. */
    static Geometry of(List<Vector3> points) {
        Coordinate[] coordinates = points.stream()
                .map(point -> new Coordinate(point.x(), point.y()))
                .toArray(Coordinate[]::new);
        return coordinates.length == 1 ? FACTORY.createPoint(coordinates[0]) : FACTORY.createLineString(coordinates);
    }

    static Geometry of(Vector3 point) {
        return of(List.of(point));
    }

    /** Whether two walls face the same way, and the middle of one lies on the other. */
    static boolean areOneWall(Wall a, Wall b) {
        return a.corners().size() == 2
                && b.corners().size() == 2
                && a.normal().dot(b.normal()) > SAME_WALL_COSINE
                && Math.min(fromMiddle(a, b), fromMiddle(b, a)) < SAME_WALL_METRES;
    }

    private static double fromMiddle(Wall a, Wall b) {
        return of(Spread.centreOf(a.corners())).distance(of(b.corners()));
    }
}
