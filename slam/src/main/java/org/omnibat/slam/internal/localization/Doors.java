package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * What the pings have said of the map's doorways along one hypothesis. Walls cannot tell which way round a rectangle is,
 * but in front of an open door a wall has no direct echo.
 */
final class Doors {
    /** A wall that is heard by the ceiling is also heard directly this often, and this often across an open doorway. */
    private static final double WALL_DIRECT_CHANCE = 0.5;

    private static final double DOORWAY_DIRECT_CHANCE = 0.1;

    /** From further away the direct echo is too often missing. */
    private static final double RANGE_METRES = 2.2;

    /** Reflectors whose distances are this alike may share a peak, and its direct echo may be the other's. */
    private static final double SHARED_METRES = 0.04;

    /** Only this share of a doorway's width, to either side of its middle, is sure to be open. */
    private static final double OPEN_SHARE = 0.4;

    /** A door is shut, and flush with its wall, this often. Furniture silences any stretch of wall this often. */
    private static final double FLUSH_CHANCE = 0.07;

    private static final double SCREENED_CHANCE = 0.3;

    private final Plan plan;
    private final double[] open;

    Doors(Plan plan) {
        this(plan, new double[plan.doorways().size()]);
    }

    private Doors(Plan plan, double[] open) {
        this.plan = plan;
        this.open = open;
    }

    Doors with(int[] audible, Matching matching) {
        double[] next = WallOdds.faded(open);
        Vector3 place = matching.state().position();
        for (int at = 0; at < audible.length && audible[at] < plan.walls().size(); at++) {
            Peak peak = matching.peaks()[at];
            if (peak != null
                    && peak.overhead()
                    && peak.metres() < RANGE_METRES
                    && standsAlone(audible[at], audible, place)) {
                double nats = Math.log(
                        peak.direct()
                                ? DOORWAY_DIRECT_CHANCE / WALL_DIRECT_CHANCE
                                : (1 - DOORWAY_DIRECT_CHANCE) / (1 - WALL_DIRECT_CHANCE));
                for (int door = 0; door < open.length; door++) {
                    next[door] += faces(
                                    place,
                                    plan.walls().get(audible[at]).plane(),
                                    plan.doorways().get(door))
                            ? nats
                            : 0;
                }
            }
        }
        return new Doors(plan, next);
    }

    private static boolean faces(Vector3 place, Plane wall, Doorway door) {
        Vector3 middle = door.from().plus(door.to()).times(0.5);
        return Math.abs(wall.distanceFrom(middle)) < PlanWall.PARTITION_METRES
                && Math.abs(wall.along().dot(place.minus(middle)))
                        < OPEN_SHARE * Math.abs(wall.along().dot(door.to().minus(door.from())));
    }

    private boolean standsAlone(int wall, int[] audible, Vector3 place) {
        double distance = plan.distance(wall, place);
        return Arrays.stream(audible)
                .noneMatch(other -> other != wall && Math.abs(plan.distance(other, place) - distance) < SHARED_METRES);
    }

    double nats() {
        return Arrays.stream(open)
                .map(evidence -> WallOdds.once(evidence, FLUSH_CHANCE, SCREENED_CHANCE))
                .sum();
    }
}
