package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.List;
import java.util.Set;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;

/**
 * What is known besides the distances. Walls and waypoints are indices into a {@link Layout}.
 *
 * @param odometry whether the shape of the path was measured
 * @param pathSigma with odometry, how far in metres a straight path may seem to stray from its line
 * @param rightAngles whether any two walls are parallel or square
 * @param knownNormals the walls whose normals were given
 */
public record Clues(
        boolean odometry,
        double pathSigma,
        boolean rightAngles,
        Set<Integer> knownNormals,
        List<MeasuredStep> steps,
        List<Angle> angles) {
    /** The angle between two walls was measured to {@code sigma} radians, by their second-order echo for one. */
    public record Angle(int first, int second, double sigma) {}

    public static Clues withOdometry(double pathSigma, boolean rightAngles) {
        return new Clues(true, pathSigma, rightAngles, Set.of(), List.of(), List.of());
    }

    public static Clues withoutOdometry(boolean rightAngles, List<Angle> angles) {
        return new Clues(false, 0, rightAngles, Set.of(), List.of(), angles);
    }
}
