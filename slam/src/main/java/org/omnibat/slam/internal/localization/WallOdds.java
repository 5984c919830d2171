package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Reflector;

/**
 * What the pings have said of each wall along one hypothesis. Any corner of any home has two walls that fit, ping after
 * ping, so the sum of the pings' evidence proves nothing. Here a wall counts once, by the odds against another place
 * having a wall just there.
 */
final class WallOdds {
    /** Another place has a wall just where the map has one this often. */
    private static final double COINCIDENCE_CHANCE = 0.03;

    /** And this often when it is in line with another that it has: partitions are alike in all homes. */
    private static final double IN_LINE_CHANCE = 0.25;

    /** The right place never hears a trusted wall this often, and a tentative one this often. */
    private static final double MISSING_CHANCE = 0.15;

    private static final double GHOST_CHANCE = 0.5;

    /** Furniture hides a reflector from whole stretches: the chances of passing into such a shadow, and out of it. */
    private static final double SHADING_CHANCE = 0.06;

    private static final double CLEARING_CHANCE = 0.1;

    /** Neighbouring pings repeat each other's mistakes, so each counts this much. */
    static final double PING_SHARE = 0.6;

    /** A corner speaks for each of its walls this much. */
    private static final double CORNER_SHARE = 0.5;

    /** Bounded, a wall's evidence can still be overturned. */
    private static final double MOST_NATS = 12;

    /** What is no longer heard fades by this factor at each keyframe. */
    private static final double MEMORY = 0.985;

    private static final double FORGOTTEN_NATS = 0.01;

    /** Doorways take a sixth of a room's walls. A map may lack one, so passing through a wall is not impossible. */
    private static final double DOORWAY_NATS = 1.8;

    private static final double THROUGH_WALL_NATS = -3.5;

    private final Plan plan;
    private final double[] shaded;
    private final double[] heard;
    private final Fixtures fixtures;
    private final double passageNats;

    WallOdds(Plan plan) {
        this(plan, new double[plan.reflectors().size()], new double[plan.walls().size()], new Fixtures(plan), 0);
        Arrays.fill(shaded, SHADING_CHANCE / (SHADING_CHANCE + CLEARING_CHANCE));
    }

    private WallOdds(Plan plan, double[] shaded, double[] heard, Fixtures fixtures, double passageNats) {
        this.fixtures = fixtures;
        this.plan = plan;
        this.shaded = shaded;
        this.heard = heard;
        this.passageNats = passageNats;
    }

    /** The chance that something hides a reflector from the next ping. What hides a wall hides its corners too. */
    double shaded(int reflector) {
        Reflector walls = plan.reflectors().get(reflector);
        return Math.max(shaded[reflector], Math.max(shaded[walls.first()], shaded[walls.second()]));
    }

    /** With one more ping, from a new place. */
    WallOdds with(Step step, int[] audible, Matching matching) {
        double[] nextShaded = shaded.clone();
        double[] nextHeard = faded(heard);
        for (int at = 0; at < audible.length; at++) {
            int index = audible[at];
            Reflector reflector = plan.reflectors().get(index);
            double total = shaded(index) + (1 - shaded(index)) * matching.ratios()[at];
            nextShaded[index] = SHADING_CHANCE + (1 - SHADING_CHANCE - CLEARING_CHANCE) * shaded(index) / total;
            double nats = PING_SHARE * Math.log(total);
            if (reflector.isWall()) {
                nextHeard[index] += nats;
            } else {
                nextHeard[reflector.first()] += CORNER_SHARE * nats;
                nextHeard[reflector.second()] += CORNER_SHARE * nats;
            }
        }
        return new WallOdds(plan, nextShaded, nextHeard, fixtures.with(step, audible, matching), MEMORY * passageNats);
    }

    /** Evidence, one keyframe later. */
    static double faded(double evidenceNats) {
        return MEMORY * Math.max(-MOST_NATS, Math.min(MOST_NATS, evidenceNats));
    }

    static double[] faded(double[] evidenceNats) {
        double[] faded = new double[evidenceNats.length];
        Arrays.setAll(faded, i -> faded(evidenceNats[i]));
        return faded;
    }

    /** After leaving a room at some point of a wall. A map that lists no doorway says nothing of where they are. */
    WallOdds leavingAt(Vector3 point) {
        double nats = plan.hasDoorwayAt(point) ? DOORWAY_NATS : THROUGH_WALL_NATS;
        return plan.doorways().isEmpty() ? this : new WallOdds(plan, shaded, heard, fixtures, passageNats + nats);
    }

    /** The log-likelihood ratio of this place in the map, against some place that is not in it. */
    double nats() {
        double nats = passageNats + fixtures.nats();
        int[] clearest = IntStream.range(0, heard.length).toArray();
        for (int wall = 0; wall < heard.length; wall++) {
            int line = plan.lineOf(wall);
            clearest[line] = heard[wall] > heard[clearest[line]] ? wall : clearest[line];
        }
        for (int wall = 0; wall < heard.length; wall++) {
            nats += once(
                    heard[wall],
                    plan.walls().get(wall).trusted() ? MISSING_CHANCE : GHOST_CHANCE,
                    clearest[plan.lineOf(wall)] == wall ? COINCIDENCE_CHANCE : IN_LINE_CHANCE);
        }
        return nats;
    }

    /** The worth of a thing whose presence has some evidence, given how often the right place lacks it and a wrong one has it. */
    static double once(double evidenceNats, double missingChance, double coincidenceChance) {
        if (Math.abs(evidenceNats) < FORGOTTEN_NATS) {
            return 0;
        }
        double ratio = Math.exp(evidenceNats);
        return Math.log(
                ((1 - missingChance) * ratio + missingChance) / (coincidenceChance * ratio + 1 - coincidenceChance));
    }
}
