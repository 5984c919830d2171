package org.omnibat.slam.ranges;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.ranges.start.SquareRoom;

/** The dimension, the noise, and whatever is known besides the distances. Each {@code with} returns a changed copy. */
public final class SolveOptions {
    final int dimension;
    final double sigma;
    final boolean robust;
    final boolean rightAngles;
    final Map<String, Vector3> normals;
    final List<StepLength> steps;
    final Map<String, Pose> odometry;

    private SolveOptions(
            int dimension,
            double sigma,
            boolean robust,
            boolean rightAngles,
            Map<String, Vector3> normals,
            List<StepLength> steps,
            Map<String, Pose> odometry) {
        if (rightAngles && !SquareRoom.isSquare(normals.values())) {
            throw new IllegalArgumentException(
                    "the known normals are neither parallel nor square, so the room cannot have right angles");
        }
        this.dimension = dimension;
        this.sigma = sigma;
        this.robust = robust;
        this.rightAngles = rightAngles;
        this.normals = normals;
        this.steps = steps;
        this.odometry = odometry;
    }

    /** Plain least squares in 2 or 3 dimensions, with the noise measured from the distances themselves. */
    public static SolveOptions of(int dimension) {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("dimension must be 2 or 3, not " + dimension);
        }
        return new SolveOptions(dimension, Double.NaN, false, false, Map.of(), List.of(), Map.of());
    }

    /** The standard deviation of a distance. It is raised, with advice, when the distances plainly scatter more. */
    public SolveOptions withSigma(double metres) {
        if (!(metres >= 0 && metres <= DistanceMatrix.MOST_METRES)) {
            throw new IllegalArgumentException("sigma must be a length in metres, not " + metres);
        }
        return new SolveOptions(dimension, metres, robust, rightAngles, normals, steps, odometry);
    }

    /** A Cauchy loss, under which a few wrong distances hardly pull. */
    public SolveOptions withRobustLoss() {
        return new SolveOptions(dimension, sigma, true, rightAngles, normals, steps, odometry);
    }

    /** Any two walls are parallel or square. */
    public SolveOptions withRightAngles() {
        return new SolveOptions(dimension, sigma, robust, true, normals, steps, odometry);
    }

    /** The exact direction, of any length, in which a wall faces out of the room. The map takes on its frame. */
    public SolveOptions withNormal(String wallId, Vector3 outward) {
        if (!(outward.length() > 0 && Double.isFinite(outward.length())) || (dimension == 2 && outward.z() != 0)) {
            throw new IllegalArgumentException(
                    "the normal of wall '" + wallId + "' must be a direction in " + dimension + "D, and not zero");
        }
        Map<String, Vector3> more = new TreeMap<>(normals);
        more.put(wallId, outward.unit());
        return new SolveOptions(dimension, sigma, robust, rightAngles, more, steps, odometry);
    }

    public SolveOptions withSteps(List<StepLength> lengths) {
        return new SolveOptions(dimension, sigma, robust, rightAngles, normals, List.copyOf(lengths), odometry);
    }

    /** Poses by waypoint id, for some or all of the rows, which must then be in the order of travel. */
    public SolveOptions withOdometry(Map<String, Pose> poses) {
        return new SolveOptions(dimension, sigma, robust, rightAngles, normals, steps, Map.copyOf(poses));
    }
}
