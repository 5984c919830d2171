package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The floor and the ceiling as heard from one place, and the echoes there that no wall makes.
 *
 * @param levels the paths by which a wall can be heard, the direct one first
 * @param statics ranges that stay the same wherever the device goes, such as its chassis
 * @param headroom the ceiling's height above the device, or NaN when none is heard
 * @param height the distance from floor to ceiling, or NaN
 */
public record Levels(List<Level> levels, double[] statics, double headroom, double height) {
    public static final Levels NONE = direct(new double[0]);

    /**
     * A path, and the range of the surface that it goes by.
     *
     * @param offset by how much every range is too long. Distances keep it, as the direct path has it
     */
    public record Level(ReflectionPath path, double metres, double offset) {
        public Level(ReflectionPath path, double metres) {
            this(path, metres, 0);
        }

        public double rangeOf(double distance) {
            return metres == 0 ? distance : Math.sqrt(square(distance - offset) + square(metres - offset)) + offset;
        }

        /** For a range beyond the surface's own. */
        double distanceOf(double range) {
            return metres == 0
                    ? range
                    : Math.sqrt(Math.max(0, square(range - offset) - square(metres - offset))) + offset;
        }

        private static double square(double value) {
            return value * value;
        }
    }

    /** With no floor or ceiling; in 3D those are walls like any other. */
    static Levels direct(double[] statics) {
        return new Levels(List.of(new Level(ReflectionPath.DIRECT, 0)), statics, Double.NaN, Double.NaN);
    }

    /**
     * Under a ceiling.
     *
     * @param detours how much further than the ceiling's the echoes by ceiling and floor are. Their mean is the
     *     device's height. There are two when the microphone is above the speaker, and none when the floor is unknown
     */
    public static Levels under(double headroom, double[] detours, double[] steady) {
        List<Level> levels = new ArrayList<>(NONE.levels);
        DoubleStream.Builder statics = DoubleStream.builder().add(headroom);
        Arrays.stream(steady).forEach(statics);
        levels.add(new Level(ReflectionPath.CEILING, headroom));
        double floor = Arrays.stream(detours).average().orElse(Double.NaN);
        for (double detour : detours) {
            levels.add(new Level(ReflectionPath.CEILING_AND_FLOOR, headroom + detour));
            statics.add(headroom + detour);
        }
        if (detours.length > 0) {
            levels.add(new Level(ReflectionPath.FLOOR, floor));
            levels.add(new Level(ReflectionPath.CEILING_TWICE, 2 * headroom + floor));
            statics.add(floor).add(2 * headroom + floor);
        }
        return new Levels(List.copyOf(levels), statics.build().distinct().toArray(), headroom, headroom + floor);
    }

    /** The distance of a wall by the clearest echo that it is expected to make, directly or by the ceiling. */
    public OptionalDouble measure(Echoes ping, double expected, double reach) {
        OptionalDouble distance = OptionalDouble.empty();
        double clearest = 0;
        for (Level level : levels) {
            double range = level.rangeOf(expected);
            // Near a wall, a small error in the range by the ceiling is a large one in the distance.
            int echo = level.path == ReflectionPath.DIRECT || level.path == ReflectionPath.CEILING
                    ? ping.near(range, reach * expected / range)
                    : Echoes.NONE;
            if (echo != Echoes.NONE
                    && ping.metres(echo) > level.metres
                    && ping.salience(echo) * expected / range > clearest) {
                clearest = ping.salience(echo) * expected / range;
                distance = OptionalDouble.of(level.distanceOf(ping.metres(echo)));
            }
        }
        return distance;
    }

    /** With the floor and the offset of the ranges as the walls have taught them. */
    public Levels correctedBy(Loudness learnt) {
        double[] detours = learnt.floorDetours();
        return (hasCeiling() && detours.length > 0 ? under(headroom, detours, statics) : this)
                .withOffset(learnt.rangeOffset());
    }

    private Levels withOffset(double offset) {
        return new Levels(
                levels.stream()
                        .map(level -> new Level(level.path, level.metres, offset))
                        .toList(),
                statics,
                headroom,
                height);
    }

    public boolean hasCeiling() {
        return !Double.isNaN(headroom);
    }
}
