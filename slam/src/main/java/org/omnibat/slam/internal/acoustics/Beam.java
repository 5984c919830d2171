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
    public static final Beam EVEN = new Beam(Vector3.ZERO, 1);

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

    private final Vector3 axis;
    private final double backGain;

    private Beam(Vector3 axis, double backGain) {
        this.axis = axis;
        this.backGain = backGain;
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
                ? new Beam(new Vector3(Math.signum(ahead - astern), 0, 0), LEAST_GAIN + fewest / most)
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
        return backGain == 1;
    }

    /** In the frame in which the robot has this heading. */
    public Beam turned(double yaw) {
        return isEven() ? this : new Beam(axis.turned(yaw), backGain);
    }

    /** The chance that the beam reaches a reflector in the direction of a unit vector; 1 along its axis. */
    public double gain(Vector3 direction) {
        return isEven() ? 1 : backGain + (1 - backGain) * (1 + axis.dot(direction)) / 2;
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
