package org.omnibat.slam.internal.localization;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;

/**
 * What the pings have said of the map's doorways, obstacles and ceiling along one hypothesis. Doors are shut and sofas
 * moved, so each counts little, and once.
 */
final class Fixtures {
    /** An obstacle is heard from this near, and the map has it to this. */
    private static final double OBSTACLE_RANGE_METRES = 1.5;

    private static final double OBSTACLE_METRES = 0.012;

    /** One that is still there answers a ping this often. */
    private static final double ANSWERING_CHANCE = 0.4;

    /** An obstacle has been moved this often, and another place has something just there this often. */
    private static final double MOVED_CHANCE = 0.5;

    private static final double COINCIDENCE_CHANCE = 0.08;

    /** A room has another height than its map this often, and another home has the same one this often. */
    private static final double OTHER_CEILING_CHANCE = 0.08;

    private static final double SAME_CEILING_CHANCE = 0.35;

    /** What one keyframe says for the height. It says half as much against it, since the floor is often mistaken. */
    private static final double CEILING_NATS = 0.6;

    private final Plan plan;
    private final Doors doors;
    private final double[] standing;
    private final double ceiling;

    Fixtures(Plan plan) {
        this(plan, new Doors(plan), new double[plan.obstacles().size()], 0);
    }

    private Fixtures(Plan plan, Doors doors, double[] standing, double ceiling) {
        this.ceiling = ceiling;
        this.plan = plan;
        this.doors = doors;
        this.standing = standing;
    }

    Fixtures with(Step step, int[] audible, Matching matching) {
        Evidence evidence = step.evidence();
        double overhead = plan.hasCeiling(step.levels())
                .map(same -> same ? CEILING_NATS : -CEILING_NATS / 2)
                .orElse(0.0);
        Fixtures next = new Fixtures(
                plan, doors.with(audible, matching), WallOdds.faded(standing), WallOdds.faded(ceiling) + overhead);
        for (int index = 0; index < standing.length; index++) {
            next.standing[index] += WallOdds.PING_SHARE
                    * obstacleNats(plan.obstacles().get(index).points(), evidence, matching);
        }
        return next;
    }

    private double obstacleNats(List<Vector3> points, Evidence evidence, Matching matching) {
        if (points.isEmpty()) {
            return 0;
        }
        Vector3 place = matching.state().position();
        Vector3 nearest = Plan.nearestOn(points.get(0), points.get(points.size() - 1), place);
        double distance = nearest.distanceTo(place);
        if (distance > OBSTACLE_RANGE_METRES || distance < Plan.NEAREST_METRES || !plan.sees(place, nearest)) {
            return 0;
        }
        return Math.log(
                1 - ANSWERING_CHANCE + ANSWERING_CHANCE * matching.directRatio(evidence, distance, OBSTACLE_METRES));
    }

    double nats() {
        double nats = doors.nats() + WallOdds.once(ceiling, OTHER_CEILING_CHANCE, SAME_CEILING_CHANCE);
        for (double evidence : standing) {
            nats += WallOdds.once(evidence, MOVED_CHANCE, COINCIDENCE_CHANCE);
        }
        return nats;
    }
}
