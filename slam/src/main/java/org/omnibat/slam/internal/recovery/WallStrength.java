package org.omnibat.slam.internal.recovery;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.tracking.Keyframe;

/**
 * How strongly a wall echoed along part of a path. No two walls reflect quite alike, which tells a room's ends apart.
 *
 * @param level the median log strength, with the air's loss made up for
 */
record WallStrength(double level, double variance) {
    /** An echo is the wall's when it is this near to its range, and has a strength of its own when it is this salient. */
    private static final double MATCH_METRES = 0.01;

    private static final double LEAST_SALIENCE = 4;
    private static final int FEWEST_ECHOES = 5;

    /** What air takes from the middle of the usual sweep, there and back, in log strength. */
    private static final double AIR_LOSS_PER_METRE = 0.05;

    /** A wall's level changes this much with the place from which it is heard, and walls differ by this much. */
    private static final double PLACE_SIGMA = 0.025;

    private static final double WALL_SIGMA = 0.08;

    /** So often a level is off for another reason, such as furniture. */
    private static final double OUTLIER_SHARE = 0.1;

    /** From the keyframes in a range; empty if too few of them heard the wall clearly. */
    static Optional<WallStrength> of(Plane wall, List<Keyframe> keyframes, List<Pose> poses, int from, int to) {
        double[] levels = IntStream.range(from, to)
                .boxed()
                .flatMap(at -> keyframes.get(at).echoes().ranges().stream()
                        .filter(echo -> Math.abs(echo.metres()
                                        - wall.distanceFrom(poses.get(at).position()))
                                < MATCH_METRES))
                .filter(echo -> echo.salience() > LEAST_SALIENCE && echo.strength() > 0)
                .mapToDouble(echo -> Math.log(echo.strength()) + AIR_LOSS_PER_METRE * echo.metres())
                .sorted()
                .toArray();
        int count = levels.length;
        if (count < FEWEST_ECHOES) {
            return Optional.empty();
        }
        double quartiles = levels[3 * count / 4] - levels[count / 4];
        return Optional.of(
                new WallStrength(levels[count / 2], quartiles * quartiles / count + PLACE_SIGMA * PLACE_SIGMA));
    }

    /** The log-likelihood ratio that another is of the same wall. */
    double natsForSame(WallStrength other) {
        double same = variance + other.variance;
        double apart = same + 2 * WALL_SIGMA * WALL_SIGMA;
        double square = Math.pow(level - other.level, 2);
        double ratio = Math.sqrt(apart / same) * Math.exp(square / (2 * apart) - square / (2 * same));
        return Math.log(OUTLIER_SHARE + (1 - OUTLIER_SHARE) * ratio);
    }
}
