package org.omnibat.slam.internal.echoes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** How far a ground robot's microphone is from the floor and from the ceiling. */
public record Headroom(double floor, double ceiling) {
    /** A ceiling nearer than this is more likely a table. */
    private static final double LOWEST_CEILING_METRES = 0.8;

    /** The way by floor and ceiling is off their sum by half the rise from speaker to microphone: at most this. */
    private static final double BOTH_METRES = 0.045;

    /** A constant echo and a level this near to each other are one surface. */
    private static final double SAME_METRES = 0.015;

    /** A floor nearer than this is lost among the robot's own echoes. */
    private static final double NEAREST_FLOOR_METRES = 0.23;

    private static final double HIGHEST_DEVICE_METRES = 1.8;

    public double height() {
        return floor + ceiling;
    }

    /** Two heights whose sum is confirmed by the echo that goes by way of both. */
    static Optional<Headroom> heard(double[] constants, List<Level> levels) {
        double[] twinned = levels.stream()
                .mapToDouble(level -> exactly(level.height(), constants))
                .toArray();
        double[] heights = DoubleStream.concat(Arrays.stream(twinned), Arrays.stream(constants))
                .distinct()
                .toArray();
        List<Headroom> confirmed = new ArrayList<>();
        for (double ceiling : heights) {
            for (double floor : heights) {
                Headroom room = new Headroom(floor, ceiling);
                // The chassis and facing walls give constant echoes too, but not twins.
                boolean known = Arrays.stream(twinned).anyMatch(level -> level == floor || level == ceiling);
                if (known
                        && ceiling > LOWEST_CEILING_METRES
                        && floor > 2 * BOTH_METRES
                        && floor < Math.min(HIGHEST_DEVICE_METRES, ceiling)
                        && room.miss(constants) < SAME_METRES) {
                    confirmed.add(room);
                }
            }
        }
        // The way by both, with the floor once more, adds up as well: the lowest ceiling is the real one.
        return confirmed.stream()
                .min(Comparator.comparingDouble(Headroom::ceiling).thenComparingDouble(room -> room.miss(constants)))
                .or(() -> overHiddenFloor(twinned));
    }

    /** A floor too near to be heard shows only as the gap from the ceiling's level to those by way of both. */
    private static Optional<Headroom> overHiddenFloor(double[] levels) {
        double ceiling = Arrays.stream(levels)
                .filter(level -> level > LOWEST_CEILING_METRES)
                .min()
                .orElse(Double.NaN);
        return Arrays.stream(levels)
                .filter(level -> level > ceiling + BOTH_METRES && level < ceiling + NEAREST_FLOOR_METRES)
                .average()
                .stream()
                .mapToObj(both -> new Headroom(both - ceiling, ceiling))
                .filter(room -> Arrays.stream(levels)
                        .noneMatch(level -> level > NEAREST_FLOOR_METRES && level < LOWEST_CEILING_METRES))
                .findFirst();
    }

    /** How far the sum is from a constant echo, or from the middle of two that are close together. */
    private double miss(double[] constants) {
        double miss = Double.POSITIVE_INFINITY;
        for (double first : constants) {
            for (double second : constants) {
                if (Math.abs(first - second) < 2 * BOTH_METRES) {
                    miss = Math.min(miss, Math.abs((first + second) / 2 - height()));
                }
            }
        }
        return miss;
    }

    /** A constant echo gives a height better than its twins do. */
    private static double exactly(double height, double[] constants) {
        return Arrays.stream(constants)
                .boxed()
                .filter(constant -> Math.abs(constant - height) < SAME_METRES)
                .min(Comparator.comparingDouble(constant -> Math.abs(constant - height)))
                .orElse(height);
    }
}
