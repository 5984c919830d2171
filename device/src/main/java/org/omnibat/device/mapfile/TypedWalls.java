package org.omnibat.device.mapfile;

import static org.omnibat.config.InputException.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.LineSegment;
import org.omnibat.slam.Vector3;

/** Reads the walls of a typed plan: those that it lists, or else the sides of its rooms' outlines. */
final class TypedWalls {
    /** Joining them takes time with the square of this. */
    private static final int MOST_WALLS = 1_000;

    /** In no building is the typical wall this many metres long. */
    private static final double LONGEST_USUAL_METRES = 60;

    private final Item top;
    private final double metresPerUnit;
    private final List<TypedWall> walls = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    private TypedWalls(Item top, double metresPerUnit) {
        this.top = top;
        this.metresPerUnit = metresPerUnit;
    }

    static List<TypedWall> read(Item top, double metresPerUnit) {
        TypedWalls reader = new TypedWalls(top, metresPerUnit);
        top.items("walls", "wall").forEach(reader::addWall);
        if (reader.walls.isEmpty()) {
            List<Item> rooms = top.items("rooms", "room");
            for (int room = 0; room < rooms.size(); room++) {
                reader.addOutline(rooms.get(room), room + 1);
            }
        }
        reader.requireLikelyLengths();
        return reader.walls;
    }

    private void addWall(Item wall) {
        List<Vector3> corners = wall.points("corners", 2);
        if (corners.size() != 2) {
            throw wall.error("\"corners\" must be its two ends, not " + corners.size() + " points;"
                    + " a whole room goes in \"rooms\", as its \"outline\"");
        }
        String label = wall.textOr("id", wall.textOr("name", ""));
        if (wall.has("id") && !ids.add(label)) {
            throw wall.error("another wall has the id " + quote(label) + " too; rename one");
        }
        add(
                wall.textOr("id", "w" + walls.size()),
                "wall " + (walls.size() + 1) + (label.isEmpty() ? "" : " " + quote(label)),
                corners.get(0),
                corners.get(1));
    }

    private void addOutline(Item room, int number) {
        List<Vector3> corners = room.points("outline", 2);
        // The first corner may be repeated at the end.
        boolean closed = corners.size() > 3
                && corners.get(0).distanceTo(corners.get(corners.size() - 1)) * metresPerUnit
                        <= WallNetwork.JOINED_METRES;
        if (corners.size() < 3) {
            throw room.error("\"outline\" needs three corners or more");
        }
        for (int i = 0; i < corners.size() - (closed ? 1 : 0); i++) {
            add(
                    "w" + walls.size(),
                    "wall " + (i + 1) + " of room " + number,
                    corners.get(i),
                    corners.get((i + 1) % corners.size()));
        }
    }

    private void add(String id, String name, Vector3 from, Vector3 to) {
        if (walls.size() == MOST_WALLS) {
            throw top.error("more than the limit of " + MOST_WALLS + " walls");
        }
        String ends =
                " (" + TypedWall.show(Shapes.coordinate(from)) + " to " + TypedWall.show(Shapes.coordinate(to)) + ")";
        LineSegment line = new LineSegment(
                Shapes.coordinate(from.times(metresPerUnit)), Shapes.coordinate(to.times(metresPerUnit)));
        walls.add(new TypedWall(top.place(), id, name + ends, line));
    }

    private void requireLikelyLengths() {
        if (walls.isEmpty()) {
            throw top.error("the plan has no walls");
        }
        double usual = walls.stream()
                .mapToDouble(wall -> wall.line().getLength())
                .sorted()
                .toArray()[walls.size() / 2];
        if (usual > LONGEST_USUAL_METRES && !top.has("unit")) {
            throw top.error("walls of about " + Math.round(usual)
                    + " do not look like metres; add \"unit\": \"cm\", or \"mm\", \"in\" or \"m\"");
        }
    }
}
