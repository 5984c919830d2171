package org.omnibat.device.mapfile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Room;
import org.omnibat.slam.Vector3;

/** Between a map's points and the polygons of JTS. */
final class Shapes {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    static Coordinate coordinate(Vector3 point) {
        return new Coordinate(point.x(), point.y());
    }

    static Vector3 point(Coordinate coordinate) {
        return new Vector3(coordinate.x, coordinate.y, 0);
    }

    static Polygon polygon(List<Vector3> outline) {
        return FACTORY.createPolygon(Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(Shapes::coordinate)
                .toArray(Coordinate[]::new));
    }

    static boolean isCounterClockwise(List<Vector3> outline) {
        return Orientation.isCCWArea(polygon(outline).getCoordinates());
    }

    /** A closed room whose walls are each placed to within a standard deviation of {@code sigma} metres. */
    static Room room(String id, List<Vector3> outline, double sigma) {
        Polygon floor = polygon(outline);
        Coordinate[] box = MinimumAreaRectangle.getMinimumRectangle(floor).getCoordinates();
        double[] sides = {box[0].distance(box[1]), box.length > 2 ? box[1].distance(box[2]) : 0};
        Arrays.sort(sides);
        double squaredLengths = 0;
        for (int i = 0; i < outline.size(); i++) {
            squaredLengths += Math.pow(outline.get(i).distanceTo(outline.get((i + 1) % outline.size())), 2);
        }
        return new Room(
                id,
                outline,
                true,
                new Measurement(sides[1], Math.sqrt(2) * sigma),
                new Measurement(sides[0], Math.sqrt(2) * sigma),
                new Measurement(floor.getArea(), Math.sqrt(squaredLengths) * sigma),
                null);
    }
}
