package org.omnibat.slam.internal.localization;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** The floor of a map's rooms, closed or guessed. Beyond it a home may have rooms that look just like them. */
public final class MappedFloor {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** Enough to cover a doorway between two rooms. */
    private static final double MARGIN_METRES = 0.1;

    private final List<PreparedGeometry> rooms;

    public MappedFloor(RoomMap map) {
        rooms = map.plan().rooms().stream()
                .map(room ->
                        PreparedGeometryFactory.prepare(shapeOf(room.outline()).buffer(MARGIN_METRES)))
                .toList();
    }

    /** The floor within an outline, which may cross itself where it was guessed. */
    public static Geometry shapeOf(List<Vector3> outline) {
        return GeometryFixer.fix(FACTORY.createPolygon(Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(corner -> new Coordinate(corner.x(), corner.y()))
                .toArray(Coordinate[]::new)));
    }

    /** Whether a place is in none of the rooms. A map that lists no room has no known edge. */
    public boolean endsBefore(Vector3 place) {
        Geometry point = FACTORY.createPoint(new Coordinate(place.x(), place.y()));
        return !rooms.isEmpty() && rooms.stream().noneMatch(room -> room.intersects(point));
    }
}
