package org.omnibat.device.mapfile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Finds the floors that a network of walls encloses, and the walls round each. */
final class Floors {
    /** A space that is narrower on average is the inside of a wall or a shaft, not a room. */
    private static final double NARROWEST_METRES = 0.35;

    private final WallNetwork network;

    /**
     * A room's floor. Each side has the floor on its left.
     *
     * @param islands the sides of pillars and the like within it
     */
    record Floor(Polygon shape, List<Side> outline, List<Side> islands) {}

    /** The candidates are the typed walls that run along all of it. */
    record Side(Coordinate from, Coordinate to, List<TypedWall> candidates) {}

    private Floors(WallNetwork network) {
        this.network = network;
    }

    static List<Floor> enclosedBy(WallNetwork network) {
        Polygonizer polygonizer = new Polygonizer();
        network.edges().forEach(edge -> polygonizer.add(edge.toGeometry(Shapes.FACTORY)));
        Collection<?> found = polygonizer.getPolygons();
        List<Polygon> largestFirst = found.stream()
                .map(Polygon.class::cast)
                .sorted(Comparator.comparingDouble(
                                (Polygon face) -> filled(face).getArea())
                        .reversed())
                .toList();
        List<Polygon> rooms = new ArrayList<>();
        for (Polygon face : largestFirst) {
            boolean island = rooms.stream()
                    .anyMatch(room ->
                            room.getNumInteriorRing() > 0 && filled(room).contains(face.getInteriorPoint()));
            if (!island && 2 * face.getArea() / face.getLength() >= NARROWEST_METRES) {
                rooms.add(face);
            }
        }
        return rooms.stream().map(new Floors(network)::floor).toList();
    }

    private static Polygon filled(Polygon face) {
        return Shapes.FACTORY.createPolygon(face.getExteriorRing());
    }

    private Floor floor(Polygon face) {
        List<Side> islands = IntStream.range(0, face.getNumInteriorRing())
                .mapToObj(hole -> sides(face.getInteriorRingN(hole), false))
                .flatMap(List::stream)
                .toList();
        return new Floor(face, sides(face.getExteriorRing(), true), islands);
    }

    /** A wall that the junctions of its neighbours have cut into edges becomes one side again. */
    private List<Side> sides(LinearRing ring, boolean counterClockwise) {
        List<Coordinate> corners = new ArrayList<>(List.of(ring.getCoordinates()));
        if (Orientation.isCCW(ring.getCoordinates()) != counterClockwise) {
            Collections.reverse(corners);
        }
        List<Side> sides = new ArrayList<>();
        for (int i = 1; i < corners.size(); i++) {
            append(
                    sides,
                    new Side(
                            corners.get(i - 1),
                            corners.get(i),
                            network.wallsAlong(corners.get(i - 1), corners.get(i))));
        }
        append(sides, sides.remove(0));
        return sides;
    }

    private static void append(List<Side> sides, Side next) {
        Side last = sides.isEmpty() ? null : sides.get(sides.size() - 1);
        List<TypedWall> shared = last == null
                ? List.of()
                : last.candidates().stream().filter(next.candidates()::contains).toList();
        if (last == null || shared.isEmpty()) {
            sides.add(next);
        } else {
            sides.set(sides.size() - 1, new Side(last.from(), next.to(), shared));
        }
    }
}
