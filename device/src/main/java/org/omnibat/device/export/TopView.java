package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/**
 * A map seen from above, with every z at 0. A 3D map is cut level at the path's middle height.
 */
record TopView(List<Side> sides, double cutHeight) {
    /** Walls that meet share a corner exactly, but for rounding. */
    private static final double SAME_CORNER_METRES = 0.01;

    /** A plane that is nearer to level than this (the sine of its tilt) is a floor or a ceiling. */
    private static final double LEAST_TILT = 0.2;

    /** Walls that are this near to parallel or square were built to be so. */
    private static final double SQUARE_RADIANS = 0.02;

    /** A wall from above, running counter-clockwise around the room. */
    record Side(Wall wall, Vector3 from, Vector3 to) {
        Vector3 outward() {
            return flat(wall.normal()).unit();
        }

        Vector3 along() {
            return alongWall(wall);
        }

        double length() {
            return from.distanceTo(to);
        }

        /** How far along the wall, from its start, a point lies. */
        double abreast(Vector3 point) {
            return point.minus(from).dot(along());
        }

        Vector3 at(double metres) {
            return from.plus(along().times(metres));
        }

        Side part(double fromMetres, double toMetres) {
            return new Side(wall, at(fromMetres), at(toMetres));
        }

        boolean leadsTo(Side next) {
            return !next.equals(this) && next.from.distanceTo(to) < SAME_CORNER_METRES;
        }
    }

    static TopView of(RoomMap map) {
        List<Vector3> path = map.waypoints().stream().map(Waypoint::position).toList();
        double[] heights = path.stream().mapToDouble(Vector3::z).sorted().toArray();
        return of(map.walls(), path, map.dimension() == 2 || path.isEmpty() ? 0 : heights[heights.length / 2]);
    }

    static TopView of(List<Wall> walls, List<Vector3> path, double cutHeight) {
        List<Side> sides = walls.stream()
                .flatMap(wall -> side(wall, path, cutHeight).stream())
                .toList();
        return new TopView(sides, cutHeight);
    }

    static Vector3 flat(Vector3 point) {
        return new Vector3(point.x(), point.y(), 0);
    }

    /** From a point to a stretch of line. */
    static double distance(Vector3 point, Vector3 from, Vector3 to) {
        Vector3 span = to.minus(from);
        double share = from.equals(to) ? 0 : point.minus(from).dot(span) / span.dot(span);
        return point.distanceTo(from.plus(span.times(Math.max(0, Math.min(1, share)))));
    }

    /** For a map that lists no rooms: the largest ring of its walls counter-clockwise, or nothing. */
    List<Vector3> outline() {
        return sides.stream()
                .map(first -> loopFrom(first, sides))
                .filter(loop -> area(loop) > 0)
                .max(Comparator.comparingDouble(TopView::area))
                .orElse(List.of());
    }

    /** The map's tentative walls, cut at the same height. */
    List<Side> tentative(RoomMap map) {
        return of(map.plan().tentativeWalls(), PathDrawing.path(map), cutHeight).sides;
    }

    /** The direction within 45° of the x axis that the greatest length of wall runs along or square to, in radians. */
    double mainDirection() {
        Side best = sides.stream()
                .max(Comparator.comparingDouble(this::lengthSquareTo))
                .orElse(null);
        return best == null
                ? 0
                : Math.IEEEremainder(Math.atan2(best.along().y(), best.along().x()), Math.PI / 2);
    }

    private double lengthSquareTo(Side side) {
        return sides.stream()
                .filter(other ->
                        Math.abs(other.along().dot(side.along()) * other.along().dot(side.outward())) < SQUARE_RADIANS)
                .mapToDouble(Side::length)
                .sum();
    }

    Stream<Vector3> ends() {
        return sides.stream().flatMap(side -> Stream.of(side.from(), side.to()));
    }

    /** Whether another wall ends at this end of a wall. */
    boolean isCorner(Vector3 end) {
        return ends().filter(other -> other.distanceTo(end) < SAME_CORNER_METRES)
                        .count()
                > 1;
    }

    private static Optional<Side> side(Wall wall, List<Vector3> path, double height) {
        double tilt = flat(wall.normal()).length();
        if (tilt < LEAST_TILT) {
            return Optional.empty();
        }
        // A wall whose ends are unknown is drawn as far as the path runs beside it.
        List<Vector3> marks = wall.corners().isEmpty()
                ? path
                : wall.corners().size() == 2 ? wall.corners() : cut(wall.corners(), height);
        Vector3 along = alongWall(wall);
        List<Vector3> feet = marks.stream()
                .map(mark -> new Vector3(mark.x(), mark.y(), height))
                .map(mark -> flat(mark.plus(wall.normal().times(wall.distanceFrom(mark) / (tilt * tilt)))))
                .sorted(Comparator.comparingDouble(along::dot))
                .toList();
        if (feet.isEmpty() || !(feet.get(0).distanceTo(feet.get(feet.size() - 1)) > 0)) {
            return Optional.empty();
        }
        return Optional.of(new Side(wall, feet.get(0), feet.get(feet.size() - 1)));
    }

    private static Vector3 alongWall(Wall wall) {
        return new Vector3(-wall.normal().y(), wall.normal().x(), 0).unit();
    }

    /** Where a polygon's edges pass through a height. */
    private static List<Vector3> cut(List<Vector3> polygon, double height) {
        List<Vector3> crossings = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Vector3 a = polygon.get(i);
            Vector3 b = polygon.get((i + 1) % polygon.size());
            if ((a.z() <= height) != (b.z() <= height)) {
                crossings.add(a.plus(b.minus(a).times((height - a.z()) / (b.z() - a.z()))));
            }
        }
        return crossings;
    }

    /** The corners met by following walls end to start, or none if they do not lead back. */
    private static List<Vector3> loopFrom(Side first, List<Side> sides) {
        List<Vector3> corners = new ArrayList<>();
        Optional<Side> next = Optional.of(first);
        while (next.isPresent() && corners.size() < sides.size()) {
            Side side = next.get();
            corners.add(side.from());
            if (side.to().distanceTo(first.from()) < SAME_CORNER_METRES) {
                return corners;
            }
            next = sides.stream().filter(side::leadsTo).findFirst();
        }
        return List.of();
    }

    /** Taken from the first corner, as the origin may be thousands of kilometres away. */
    static double area(List<Vector3> polygon) {
        double twice = 0;
        for (int i = 2; i < polygon.size(); i++) {
            twice += polygon.get(i - 1)
                    .minus(polygon.get(0))
                    .cross(polygon.get(i).minus(polygon.get(0)))
                    .z();
        }
        return twice / 2;
    }

    static boolean contains(List<Vector3> outline, Vector3 point) {
        boolean inside = false;
        for (int i = 0; i < outline.size(); i++) {
            Vector3 a = outline.get(i).minus(point);
            Vector3 b = outline.get((i + 1) % outline.size()).minus(point);
            inside ^= (a.y() <= 0) != (b.y() <= 0) && a.cross(b).z() / (b.y() - a.y()) > 0;
        }
        return inside;
    }
}
