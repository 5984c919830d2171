package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spectrum;

/** How widely the waypoints spread, all of them or those that heard one wall, measured against their noise. */
final class Coverage {
    /**
     * Waypoints in a row that heard the same walls.
     *
     * @param noise the covariance of each one's position
     */
    private record Run(boolean[] heard, int count, Vector3 sum, Matrix3 squares, Matrix3 noise) {}

    private final Layout layout;
    private final int dimension;
    private final List<Run> runs = new ArrayList<>();
    private final Matrix3 fullInformation;

    Coverage(Layout layout, Clues clues) {
        this.layout = layout;
        dimension = layout.dimension();
        boolean[] all = new boolean[layout.walls().size()];
        Arrays.fill(all, true);
        fullInformation = noise(all, clues).safeInverse(dimension);
        boolean[][] heard = layout.heard();
        int from = 0;
        for (int to = 1; to <= heard.length; to++) {
            if (to == heard.length || !Arrays.equals(heard[to], heard[from])) {
                runs.add(run(from, to, noise(heard[from], clues)));
                from = to;
            }
        }
    }

    private Matrix3 noise(boolean[] heard, Clues clues) {
        double variance = layout.rangeSigma() * layout.rangeSigma();
        if (clues.odometry()) {
            return Matrix3.IDENTITY.times(variance + clues.pathSigma() * clues.pathSigma());
        }
        Matrix3 information = Matrix3.ZERO;
        for (int wall = 0; wall < heard.length; wall++) {
            if (heard[wall]) {
                information = information.plus(Matrix3.outer(layout.normal(wall), layout.normal(wall)));
            }
        }
        return information.safeInverse(dimension).times(variance);
    }

    private Run run(int from, int to, Matrix3 noise) {
        Moments moments = new Moments();
        Vector3 origin = layout.path().get(0);
        for (int waypoint = from; waypoint < to; waypoint++) {
            moments.add(layout.path().get(waypoint).minus(origin), 1);
        }
        return new Run(layout.heard()[from], to - from, moments.sum(), moments.squares(), noise);
    }

    /** Unit vectors across which the path is no wider than its noise. */
    List<Vector3> thinDirections() {
        // The fit is free to pick the direction in which the noise looks most like movement.
        return thinDirections(run -> true, layout.walls().size());
    }

    /** The same for the waypoints that heard one wall. */
    List<Vector3> thinDirections(int wall) {
        return thinDirections(run -> run.heard[wall], 0);
    }

    boolean everywhereHeard(int wall) {
        for (Run run : runs) {
            if (!run.heard[wall]) {
                return false;
            }
        }
        return true;
    }

    private List<Vector3> thinDirections(Predicate<Run> chosen, int walls) {
        ToDoubleFunction<Run> weight = run -> chosen.test(run) ? 1 / run.noise.dot(fullInformation) : 0;
        int count = 0;
        Matrix3 noise = Matrix3.ZERO;
        for (Run run : runs) {
            count += chosen.test(run) ? run.count : 0;
            noise = noise.plus(run.noise.times(run.count * weight.applyAsDouble(run)));
        }
        Matrix3 whiten =
                count == 0 ? Matrix3.IDENTITY : noise.times(1.0 / count).power(dimension, -0.5);
        Spectrum spread = whiten.times(scatter(weight)).times(whiten).spectrum(dimension);
        double limit = Evidence.noiseEdge(count, walls);
        List<Vector3> thin = new ArrayList<>();
        for (int k = dimension - 1; k >= 0 && spread.value(k) < limit * limit; k--) {
            thin.add(whiten.times(spread.direction(k)).unit());
        }
        return thin;
    }

    /** The covariance of a wall's normal, before it is made a unit vector, given the shape of the path. */
    Matrix3 normalNoise(int wall) {
        Matrix3 scatter = scatter(run -> run.heard[wall] ? redundancy(run) : 0);
        return scatter.safeInverse(dimension).times(layout.rangeSigma() * layout.rangeSigma());
    }

    /** A waypoint spends as many distances on its own place as there are dimensions; the rest tie walls together. */
    private double redundancy(Run run) {
        int spare = -dimension;
        for (boolean heard : run.heard) {
            spare += heard ? 1 : 0;
        }
        int mostSpare = run.heard.length - dimension;
        return spare == mostSpare ? 1 : Math.max(0, spare) / Math.max(1.0, mostSpare);
    }

    Matrix3 positionNoise(int waypoint, Clues clues) {
        return noise(layout.heard()[waypoint], clues);
    }

    private Matrix3 scatter(ToDoubleFunction<Run> weight) {
        double total = 0;
        Vector3 sum = Vector3.ZERO;
        Matrix3 squares = Matrix3.ZERO;
        for (Run run : runs) {
            double each = weight.applyAsDouble(run);
            total += each * run.count;
            sum = sum.plus(run.sum.times(each));
            squares = squares.plus(run.squares.times(each));
        }
        return total == 0 ? squares : squares.plus(Matrix3.outer(sum, sum.times(-1 / total)));
    }
}
