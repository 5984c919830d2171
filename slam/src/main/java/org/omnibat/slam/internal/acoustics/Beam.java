package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * How the speaker's sound is shared out round the compass. One that faces up is even. One that faces forward hears
 * little behind it, so a wall's silence there says nothing, and a peak there is seldom the wall's.
 */
public final class Beam {
    public static final Beam EVEN = new Beam(Vector3.ZERO, new double[0]);

    /** Only echoes this clear are followed from ping to ping, and they keep to their track this well. */
    private static final double LEAST_SALIENCE = 4;

    private static final double TRACK_METRES = 0.008;

    /** Over a shorter step, a static echo passes for a track. */
    private static final double LEAST_STEP_METRES = 0.05;

    /** An echo is from ahead or astern when its range changes by this share of a step, up to the odometry's error more. */
    private static final double LEAST_RATE = 0.5;

    private static final double MOST_RATE = 1.05;

    /** A short drive towards a wall has up to this many times as many tracks ahead as astern, and this many more. */
    private static final double CHANCE_FACTOR = 3;

    private static final double CHANCE_TRACKS = 25;

    /** A wall that is near enough is heard even behind the narrowest beam. */
    private static final double LEAST_GAIN = 0.1;

    /** Gains are kept at so many evenly spaced cosines to the axis, and those known count for so many walls at each. */
    private static final int KNOTS = 7;

    private static final double PRIOR_WALLS = 3;

    private final Vector3 axis;

    /** From astern to ahead; none for an even beam. */
    private final double[] gains;

    /** The chance, given the echoes, that the beam reached a wall in some direction. */
    record Reach(Vector3 direction, double chance) {}

    private Beam(Vector3 axis, double[] gains) {
        this.axis = axis;
        this.gains = gains;
    }

    private static Beam cardioid(Vector3 axis, double backGain) {
        return new Beam(
                axis,
                IntStream.range(0, KNOTS)
                        .mapToDouble(knot -> backGain + (1 - backGain) * knot / (KNOTS - 1))
                        .toArray());
    }

    /**
     * An even speaker hears as many echoes that draw nearer as echoes that recede, which needs no map to find out.
     *
     * @param steps how far ahead of the ping before each was made; NaN where that is unknown
     */
    public static Beam heardAlong(List<Echoes> pings, double[] steps) {
        double ahead = 0;
        double astern = 0;
        for (int at = 1; at + 1 < pings.size(); at++) {
            if (Math.min(Math.abs(steps[at]), Math.abs(steps[at + 1])) > LEAST_STEP_METRES) {
                List<Echoes> three = pings.subList(at - 1, at + 2);
                ahead += tracks(three, steps[at], steps[at + 1]);
                astern += tracks(three, -steps[at], -steps[at + 1]);
            }
        }
        double most = Math.max(ahead, astern);
        double fewest = Math.min(ahead, astern);
        return most > CHANCE_FACTOR * fewest + CHANCE_TRACKS
                ? cardioid(new Vector3(Math.signum(ahead - astern), 0, 0), LEAST_GAIN + fewest / most)
                : EVEN;
    }

    /** How many of the middle ping's echoes come from the direction of two steps. */
    private static long tracks(List<Echoes> three, double before, double after) {
        double[] earlier = clearRanges(three.get(0));
        double[] later = clearRanges(three.get(2));
        return Arrays.stream(clearRanges(three.get(1)))
                .filter(range -> Arrays.stream(later)
                        .map(next -> (range - next) / after)
                        .filter(rate -> rate > LEAST_RATE && rate < MOST_RATE)
                        .anyMatch(rate -> Arrays.stream(earlier)
                                .anyMatch(last -> Math.abs(last - range - rate * before) < TRACK_METRES)))
                .count();
    }

    private static double[] clearRanges(Echoes ping) {
        return IntStream.range(0, ping.size())
                .filter(echo -> ping.salience(echo) > LEAST_SALIENCE)
                .mapToDouble(ping::metres)
                .toArray();
    }

    /** The likelihood ratio of a reflector that the beam may have missed. */
    public static double ratio(double gain, double ratioIfReached) {
        return 1 - gain + gain * ratioIfReached;
    }

    public boolean isEven() {
        return gains.length == 0;
    }

    /** In the frame in which the robot has this heading. */
    public Beam turned(double yaw) {
        return isEven() ? this : new Beam(axis.turned(yaw), gains);
    }

    /** The chance that the beam reaches a reflector in the direction of a unit vector; 1 where it is loudest. */
    public double gain(Vector3 direction) {
        if (isEven()) {
            return 1;
        }
        double place = placeOf(direction);
        int knot = (int) place;
        return gains[knot] + (place - knot) * (gains[knot + 1] - gains[knot]);
    }

    /** A fractional index into the gains, short of the last. */
    private double placeOf(Vector3 direction) {
        return Math.max(0, Math.min(Math.nextDown(KNOTS - 1.0), (KNOTS - 1) * (1 + axis.dot(direction)) / 2));
    }

    /** An even beam stays so, lest it learn where the furniture happened to stand. */
    Beam taughtBy(List<Reach> reaches) {
        if (isEven()) {
            return this;
        }
        double[] reached = Arrays.stream(gains).map(gain -> PRIOR_WALLS * gain).toArray();
        double[] tried = Arrays.stream(gains).map(any -> PRIOR_WALLS).toArray();
        for (Reach reach : reaches) {
            double place = placeOf(reach.direction);
            for (int knot = (int) place; knot <= (int) place + 1; knot++) {
                reached[knot] += (1 - Math.abs(place - knot)) * reach.chance;
                tried[knot] += 1 - Math.abs(place - knot);
            }
        }
        Arrays.setAll(reached, knot -> reached[knot] / tried[knot]);
        double most = Arrays.stream(reached).max().orElseThrow();
        return new Beam(
                axis,
                Arrays.stream(reached)
                        .map(gain -> Math.max(LEAST_GAIN, gain / most))
                        .toArray());
    }

    /** The gain for an echo by two walls in turn. */
    public double gain(Plane first, Plane second, Vector3 from) {
        if (isEven()) {
            return 1;
        }
        if (Reflector.flutters(first, second)) {
            return Math.max(gain(first.normal()), gain(second.normal()));
        }
        Vector3 way = first.foot(from).plus(second.foot(from)).minus(from.times(2));
        return gain(way.times(1 / Math.max(Float.MIN_NORMAL, way.length())));
    }
}
