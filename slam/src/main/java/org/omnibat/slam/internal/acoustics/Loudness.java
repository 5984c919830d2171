package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.omnibat.slam.Vector3;

/**
 * For each path and distance, the chance that a wall is heard that way. This is all that tells a speaker that faces up
 * from one that faces forward, and a hard ceiling from a soft one.
 */
@SuppressWarnings("EnumOrdinal") // A plain table, because it is read for every echo of every ping.
public final class Loudness {
    /** The chances are kept at these distances, with straight lines between them. */
    private static final double[] KNOTS_METRES = {0.5, 1.5, 2.75, 4.5, 7, 12};

    /** Until the survey says otherwise, a wall at this distance is heard half as often as a near one. */
    private static final double HALF_METRES = 4.5;

    /** The usual chances count for this many pings at each knot. */
    private static final double PRIOR_PINGS = 12;

    /** Furniture hides even the loudest path now and then. */
    private static final double BEST_CHANCE = 0.88;

    /** A predicted range is off by about this much, from the errors of the path and the wall. */
    private static final double PREDICTION_METRES = 0.003;

    /** A twin nearer than this to the echo of its wall merges with it. */
    private static final double RESOLUTION_METRES = 0.009;

    private static final int ITERATIONS = 6;

    public static final Loudness USUAL = usual();

    private final double[][] chances;
    private final double rangeOffset;
    private final double[] floorDetours;
    private final Beam beam;

    /**
     * The walls that were in plain view from a ping.
     *
     * @param directions of each, as unit vectors in the robot's frame
     */
    public record Lesson(Echoes ping, Levels levels, double[] distances, List<Vector3> directions) {
        /** For an even beam. */
        public Lesson(Echoes ping, Levels levels, double[] distances) {
            this(ping, levels, distances, Collections.nCopies(distances.length, Vector3.ZERO));
        }
    }

    /** One wall from one ping. For each path that can be resolved, the likelihood ratio of an echo by it. */
    private record Trial(Vector3 direction, double distance, List<Way> ways) {}

    private record Way(int path, double ratio) {}

    private Loudness(double[][] chances, double rangeOffset, double[] floorDetours, Beam beam) {
        this.floorDetours = floorDetours;
        this.beam = beam;
        this.rangeOffset = rangeOffset;
        this.chances = chances;
    }

    private static Loudness usual() {
        return new Loudness(
                Arrays.stream(ReflectionPath.values())
                        .map(path -> Arrays.stream(KNOTS_METRES)
                                .map(d -> path.usualChance / (1 + Math.pow(d / HALF_METRES, 3)))
                                .toArray())
                        .toArray(double[][]::new),
                0,
                new double[0],
                Beam.EVEN);
    }

    /** By expectation and maximisation: an echo near a prediction may be the wall's, or clutter. */
    public static Loudness learntFrom(List<Lesson> lessons, Beam beam) {
        double offset = RangeOffset.learntFrom(lessons);
        List<Trial> trials = new ArrayList<>();
        lessons.forEach(lesson -> addTrials(lesson, trials));
        Loudness learnt =
                new Loudness(USUAL.chances, offset, offset == 0 ? Floor.detoursIn(lessons) : new double[0], beam);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            learnt = learnt.improved(trials);
        }
        return learnt;
    }

    private static void addTrials(Lesson lesson, List<Trial> trials) {
        Echoes ping = lesson.ping;
        double[] weights = ClutterModel.weights(ping, lesson.levels);
        for (int wall = 0; wall < lesson.distances.length && ping.size() > 0; wall++) {
            double distance = lesson.distances[wall];
            List<Way> ways = new ArrayList<>();
            for (Levels.Level level : lesson.levels.levels()) {
                if (isResolved(level, distance)) {
                    double range = level.rangeOf(distance);
                    double spread =
                            level.path().roughness * level.path().roughness + PREDICTION_METRES * PREDICTION_METRES;
                    double ratio = 0;
                    for (int echo = 0; echo < ping.size(); echo++) {
                        ratio += weights[echo]
                                * Evidence.density(
                                        ping.metres(echo) - range, ping.sigma(echo) * ping.sigma(echo) + spread);
                    }
                    ways.add(new Way(level.path().ordinal(), ratio));
                }
            }
            trials.add(new Trial(lesson.directions.get(wall), distance, ways));
        }
    }

    /** The likelihood ratio of a wall that the beam reached, by all its paths. */
    private double ratio(Trial trial) {
        double place = placeOf(trial.distance);
        double product = 1;
        for (Way way : trial.ways) {
            double chance = interpolated(way.path, place);
            product *= 1 - chance + chance * way.ratio;
        }
        return product;
    }

    private Loudness improved(List<Trial> trials) {
        double[][] heard = new double[chances.length][KNOTS_METRES.length];
        double[][] tried = new double[chances.length][KNOTS_METRES.length];
        List<Beam.Reach> reaches = new ArrayList<>();
        for (Trial trial : trials) {
            double place = placeOf(trial.distance);
            double gain = beam.gain(trial.direction);
            double reached = 1 - (1 - gain) / Beam.ratio(gain, ratio(trial));
            reaches.add(new Beam.Reach(trial.direction, reached));
            for (Way way : trial.ways) {
                double chance = interpolated(way.path, place);
                double posterior = chance * way.ratio / (1 - chance + chance * way.ratio);
                for (int knot = (int) place; knot <= (int) place + 1; knot++) {
                    double share = reached * (1 - Math.abs(place - knot));
                    heard[way.path][knot] += share * posterior;
                    tried[way.path][knot] += share;
                }
            }
        }
        for (int path = 0; path < heard.length; path++) {
            for (int knot = 0; knot < KNOTS_METRES.length; knot++) {
                heard[path][knot] = Math.min(
                        BEST_CHANCE,
                        (heard[path][knot] + PRIOR_PINGS * USUAL.chances[path][knot])
                                / (tried[path][knot] + PRIOR_PINGS));
            }
        }
        return new Loudness(heard, rangeOffset, floorDetours, beam.taughtBy(reaches));
    }

    public Loudness with(Beam other) {
        return new Loudness(chances, rangeOffset, floorDetours, other);
    }

    /** In the robot's frame. The chances are those along its axis. */
    public Beam beam() {
        return beam;
    }

    /** By how many metres every range is too long, as far as the paths disagree. */
    public double rangeOffset() {
        return rangeOffset;
    }

    /** As the walls have taught them; none when they have not. */
    double[] floorDetours() {
        return floorDetours;
    }

    /** The chance of an echo by one level from a wall at some distance. */
    public double chance(Levels.Level level, double distance) {
        return isResolved(level, distance) ? interpolated(level.path().ordinal(), placeOf(distance)) : 0;
    }

    /** Whether the echo can be told from the direct one, and from that of the floor or ceiling itself. */
    private static boolean isResolved(Levels.Level level, double distance) {
        double range = level.rangeOf(distance);
        return level.path() == ReflectionPath.DIRECT
                || (range - distance > RESOLUTION_METRES && range - level.metres() > ClutterModel.RINGING_METRES);
    }

    /** A fractional index into the knots, short of the last. */
    private static double placeOf(double distance) {
        int knot = 0;
        while (knot < KNOTS_METRES.length - 2 && distance > KNOTS_METRES[knot + 1]) {
            knot++;
        }
        double share = (distance - KNOTS_METRES[knot]) / (KNOTS_METRES[knot + 1] - KNOTS_METRES[knot]);
        return knot + Math.max(0, Math.min(0.999, share));
    }

    private double interpolated(int path, double place) {
        int knot = (int) place;
        return chances[path][knot] + (place - knot) * (chances[path][knot + 1] - chances[path][knot]);
    }
}
