package org.omnibat.tools.sim.sound;

import java.util.random.RandomGenerator;
import org.omnibat.slam.Vector3;

/**
 * How a small speaker favours the direction that it faces, and most of all in the treble.
 *
 * @param axis unit vector in the robot's frame
 * @param sharpness the natural logarithm of how much louder the bass is ahead than to the side
 */
public record Beam(Vector3 axis, double sharpness) {
    public static final Beam EVEN = new Beam(new Vector3(0, 0, 1), 0);

    /** One minus the cosine of the angle beyond which sound that creeps round the box keeps the level up. */
    private static final double BEHIND = 1.3;

    private static final double TREBLE_LOST_SIDEWAYS = 0.6;
    private static final int HEADINGS = 8;

    /** A driver of 2 to 4 cm, which is 7 to 13 dB down at the side. */
    public static Beam facing(Vector3 axis, RandomGenerator random) {
        return new Beam(axis, random.nextDouble(0.75, 1.3));
    }

    /** The amplitude in a direction, over that on the axis. */
    double gain(Vector3 direction) {
        return Math.exp(-sharpness * offAxis(direction));
    }

    /** The share of the treble that is lost besides. */
    double dullness(Vector3 direction) {
        return Math.min(1, TREBLE_LOST_SIDEWAYS * sharpness * offAxis(direction));
    }

    /** The root mean square of the gain all round, at an elevation in radians. */
    double gainAround(double elevation) {
        Vector3 ray = new Vector3(Math.cos(elevation), 0, Math.sin(elevation));
        double sum = 0;
        for (int i = 0; i < HEADINGS; i++) {
            sum += Math.pow(gain(ray.turned(2 * Math.PI * i / HEADINGS)), 2);
        }
        return Math.sqrt(sum / HEADINGS);
    }

    private double offAxis(Vector3 direction) {
        return Math.min(BEHIND, 1 - direction.dot(axis));
    }
}
