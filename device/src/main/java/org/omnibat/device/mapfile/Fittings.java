package org.omnibat.device.mapfile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.Vector3;

/** Reads and checks the doorways and the ceiling of a typed plan. */
record Fittings(Item top, double metresPerUnit, List<TypedWall> typed, Consumer<String> warnings) {
    /** A doorway may be drawn on either face of a thick wall, or between them. */
    private static final double DOORWAY_OFF_WALL_METRES = 0.3;

    private static final double NARROWEST_DOORWAY_METRES = 0.2;
    private static final double LOWEST_CEILING_METRES = 1;

    /** A hall may be higher, but more often the number is in feet. */
    private static final double HIGHEST_USUAL_CEILING_METRES = 6.5;

    private static final double HIGHEST_CEILING_METRES = 30;

    List<Doorway> doorways() {
        List<Doorway> doorways = new ArrayList<>();
        for (Item item : top.items("doorways", "doorway")) {
            List<Vector3> ends = item.points("ends", 2).stream()
                    .map(end -> end.times(metresPerUnit))
                    .toList();
            if (ends.size() != 2 || ends.get(0).distanceTo(ends.get(1)) < NARROWEST_DOORWAY_METRES) {
                throw item.error("\"ends\" must be its two sides, a door's width apart");
            }
            Vector3 middle = ends.get(0).plus(ends.get(1)).times(0.5);
            if (!Stream.of(ends.get(0), middle, ends.get(1)).allMatch(this::isOnWall)) {
                throw item.error("it does not lie in a wall; check its \"ends\"");
            }
            doorways.add(new Doorway(item.textOr("id", "d" + doorways.size()), ends.get(0), ends.get(1)));
        }
        return doorways;
    }

    private boolean isOnWall(Vector3 point) {
        return typed.stream()
                .anyMatch(wall -> wall.line().distance(Shapes.coordinate(point)) <= DOORWAY_OFF_WALL_METRES);
    }

    @Nullable
    Double height() {
        if (!top.has("height")) {
            return null;
        }
        double metres = top.number("height") * metresPerUnit;
        if (!(metres >= LOWEST_CEILING_METRES && metres <= HIGHEST_CEILING_METRES)) {
            throw top.error(
                    "\"height\" is not that of a room; give it from floor to ceiling, in the unit of the walls");
        }
        if (metres > HIGHEST_USUAL_CEILING_METRES && !top.has("unit")) {
            warnings.accept(top.place() + ": the height is read as " + TypedWall.show(metres)
                    + " m; if the plan is in feet, add \"unit\": \"ft\"");
        }
        return metres;
    }
}
