package org.omnibat.device.mapfile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Joins typed walls where they nearly meet, and cuts them at each junction into edges that meet only at their ends. */
final class WallNetwork {
    /** Two centimetres off along both axes still meet, and the two sides of the thinnest partition do not. */
    static final double JOINED_METRES = 0.04;

    /** Draws a junction to the ends that were typed, so faintly that it matters only where its walls are parallel. */
    private static final double PULL = 1e-9;

    private final List<Junction> junctions = new ArrayList<>();
    private final Map<LineSegment, List<TypedWall>> edges = new LinkedHashMap<>();

    /** The walls are those that end there, and those that run past it. */
    private record Junction(List<Coordinate> ends, List<TypedWall> walls) {}

    WallNetwork(List<TypedWall> walls) {
        for (TypedWall wall : walls) {
            if (wall.line().getLength() <= JOINED_METRES
                    || join(wall, wall.line().p0).equals(join(wall, wall.line().p1))) {
                throw wall.error("is too short to be a wall; mend its corners, or remove it");
            }
        }
        Map<TypedWall, List<Coordinate>> stops = new HashMap<>();
        for (Junction junction : junctions) {
            walls.stream()
                    .filter(wall -> wall.line().distance(junction.ends().get(0)) <= JOINED_METRES
                            && !junction.walls().contains(wall))
                    .forEach(junction.walls()::add);
            Coordinate place = placeOf(junction);
            junction.walls()
                    .forEach(wall -> stops.computeIfAbsent(wall, unused -> new ArrayList<>())
                            .add(place));
        }
        walls.forEach(wall -> cut(wall, stops.getOrDefault(wall, List.of())));
        requireNoLooseEnd();
        requireNoCrossing();
    }

    Set<LineSegment> edges() {
        return edges.keySet();
    }

    /** The walls that run along an edge: two where a partition was typed from each side, with no thickness. */
    List<TypedWall> wallsAlong(Coordinate from, Coordinate to) {
        return edges.getOrDefault(edge(from, to), List.of());
    }

    private Junction join(TypedWall wall, Coordinate end) {
        Junction junction = junctions.stream()
                .filter(known -> known.ends().stream().anyMatch(other -> other.distance(end) <= JOINED_METRES))
                .findFirst()
                .orElseGet(() -> new Junction(new ArrayList<>(), new ArrayList<>()));
        if (junction.ends().isEmpty()) {
            junctions.add(junction);
        }
        junction.ends().add(end);
        junction.walls().add(wall);
        return junction;
    }

    /** The point nearest to the lines of all its walls, so that closing a gap lengthens them and does not turn them. */
    private static Coordinate placeOf(Junction junction) {
        Coordinate typed = junction.ends().get(0);
        double xx = PULL;
        double xy = 0;
        double yy = PULL;
        double x = 0;
        double y = 0;
        for (TypedWall wall : junction.walls()) {
            LineSegment line = wall.line();
            double normalX = (line.p1.y - line.p0.y) / line.getLength();
            double normalY = (line.p0.x - line.p1.x) / line.getLength();
            double off = normalX * (line.p0.x - typed.x) + normalY * (line.p0.y - typed.y);
            xx += normalX * normalX;
            xy += normalX * normalY;
            yy += normalY * normalY;
            x += normalX * off;
            y += normalY * off;
        }
        double determinant = xx * yy - xy * xy;
        Coordinate meeting =
                new Coordinate(typed.x + (yy * x - xy * y) / determinant, typed.y + (xx * y - xy * x) / determinant);
        double moved = meeting.distance(typed);
        // Rounding must not move a corner that was typed exactly, nor walls at a flat angle throw it far.
        return moved > 1e-6 && moved <= 2 * JOINED_METRES ? meeting : typed;
    }

    private void cut(TypedWall wall, List<Coordinate> stops) {
        List<Coordinate> inOrder = stops.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(wall.line()::projectionFactor))
                .toList();
        for (int i = 1; i < inOrder.size(); i++) {
            edges.computeIfAbsent(edge(inOrder.get(i - 1), inOrder.get(i)), unused -> new ArrayList<>())
                    .add(wall);
        }
    }

    private void requireNoLooseEnd() {
        Map<Coordinate, Integer> counts = new HashMap<>();
        edges.keySet().forEach(edge -> Stream.of(edge.p0, edge.p1).forEach(end -> counts.merge(end, 1, Integer::sum)));
        List<Map.Entry<Coordinate, TypedWall>> loose = new ArrayList<>();
        edges.forEach((edge, along) -> Stream.of(edge.p0, edge.p1)
                .filter(end -> counts.getOrDefault(end, 0) == 1)
                .forEach(end -> loose.add(Map.entry(end, along.get(0)))));
        if (loose.isEmpty()) {
            return;
        }
        Map.Entry<Coordinate, TypedWall> first = loose.get(0);
        String gap = loose.stream()
                .filter(other -> !other.getValue().equals(first.getValue()))
                .min(Comparator.comparingDouble(other -> other.getKey().distance(first.getKey())))
                .map(other -> ": a gap of " + TypedWall.show(other.getKey().distance(first.getKey()))
                        + " m lies between it and " + other.getValue().name())
                .orElse("");
        throw first.getValue()
                .error("has an end that meets no other wall" + gap
                        + "; mend the corner or add the missing wall, and let walls run on over doorways");
    }

    private void requireNoCrossing() {
        List<LineSegment> all = List.copyOf(edges.keySet());
        for (int i = 0; i < all.size(); i++) {
            LineSegment one = all.get(i);
            for (LineSegment other : all.subList(i + 1, all.size())) {
                boolean neighbours = one.p0.equals(other.p0)
                        || one.p0.equals(other.p1)
                        || one.p1.equals(other.p0)
                        || one.p1.equals(other.p1);
                if (!neighbours && one.intersection(other) != null) {
                    throw wallsAlong(one.p0, one.p1)
                            .get(0)
                            .error("crosses "
                                    + wallsAlong(other.p0, other.p1).get(0).name() + "; check the corners of both");
                }
            }
        }
    }

    private static LineSegment edge(Coordinate from, Coordinate to) {
        return from.compareTo(to) < 0 ? new LineSegment(from, to) : new LineSegment(to, from);
    }
}
