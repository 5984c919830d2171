package org.omnibat.slam.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.ranges.TableIds;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** The rows of a matrix that can be placed, with the knowledge about them turned from ids into indices. */
final class Selection {
    private final DistanceMatrix matrix;
    private final SolveOptions options;
    private final NavigableMap<Integer, String> reasons;
    private final int[] rows;
    private final List<String> ids;

    private Selection(DistanceMatrix matrix, SolveOptions options, NavigableMap<Integer, String> reasons) {
        this.matrix = matrix;
        this.options = options;
        this.reasons = reasons;
        List<String> all = matrix.waypointIds();
        rows = IntStream.range(0, all.size())
                .filter(row -> reasons.isEmpty() || !reasons.containsKey(row))
                .toArray();
        ids = reasons.isEmpty() ? all : Arrays.stream(rows).mapToObj(all::get).toList();
        requireEnough();
    }

    static Selection of(DistanceMatrix matrix, SolveOptions options) {
        NavigableMap<Integer, String> reasons = new TreeMap<>();
        for (int row = 0; row < matrix.waypointIds().size(); row++) {
            int count = count(matrix.row(row));
            if (count < options.dimension
                    && !options.odometry.containsKey(matrix.waypointIds().get(row))) {
                reasons.put(row, "too few distances: " + count + " of the " + options.dimension + " needed");
            }
        }
        return new Selection(matrix, options, reasons);
    }

    private static int count(double[] distances) {
        int count = 0;
        for (double distance : distances) {
            count += Double.isNaN(distance) ? 0 : 1;
        }
        return count;
    }

    /** Without some more rows, counted among those selected. */
    Selection without(List<Integer> selected, String reason) {
        NavigableMap<Integer, String> more = new TreeMap<>(reasons);
        selected.forEach(k -> more.put(rows[k], reason));
        return new Selection(matrix, options, more);
    }

    private void requireEnough() {
        int dimension = options.dimension;
        int walls = matrix.wallIds().size();
        if (walls < (options.odometry.isEmpty() ? dimension : 1) || rows.length <= dimension) {
            throw new TooFewDistancesException(
                    dimension + "D needs " + (dimension + 1) + " rows with distances in " + dimension
                            + " columns each, and there are " + rows.length,
                    -1);
        }
        for (int wall = 0; wall < walls; wall++) {
            int count = 0;
            for (int k = 0; k < rows.length && count < dimension; k++) {
                count += Double.isNaN(matrix.get(rows[k], wall)) ? 0 : 1;
            }
            if (count < dimension) {
                throw new TooFewDistancesException(
                        "wall '" + matrix.wallIds().get(wall) + "' has " + count + " in usable rows and needs "
                                + dimension + "; measure more, or remove its column",
                        wall);
            }
        }
    }

    /** The matrix row of the k-th selected one. */
    int row(int k) {
        return rows[k];
    }

    TableIds names() {
        return new TableIds(ids, matrix.wallIds());
    }

    List<Rejection> rejected() {
        List<Rejection> rejected = new ArrayList<>();
        reasons.forEach(
                (row, reason) -> rejected.add(new Rejection(matrix.waypointIds().get(row), reason)));
        return rejected;
    }

    Measurements measurements() {
        double[][] distances = new double[rows.length][];
        Arrays.setAll(distances, k -> matrix.row(rows[k]));
        Knowledge knowledge = new Knowledge(normals(), options.rightAngles, steps(), odometry());
        return new Measurements(
                options.dimension, new DistanceTable(distances), options.sigma, options.robust, knowledge);
    }

    private NavigableMap<Integer, Vector3> normals() {
        NavigableMap<Integer, Vector3> normals = new TreeMap<>();
        options.normals.forEach((id, normal) -> {
            if (!matrix.wallIds().contains(id)) {
                throw new IllegalArgumentException("a normal is given for '" + id + "', but the walls are named "
                        + String.join(", ", matrix.wallIds()));
            }
            normals.put(matrix.wallIds().indexOf(id), normal);
        });
        return normals;
    }

    /** A step to a rejected waypoint is left out with it. */
    private List<MeasuredStep> steps() {
        List<MeasuredStep> steps = new ArrayList<>();
        if (options.steps.isEmpty()) {
            return steps;
        }
        Map<String, Integer> places = new HashMap<>();
        matrix.waypointIds().forEach(id -> places.put(id, -1));
        IntStream.range(0, rows.length).forEach(k -> places.put(ids.get(k), k));
        for (StepLength step : options.steps) {
            Integer from = places.get(step.from());
            Integer to = places.get(step.to());
            if (from == null || to == null) {
                throw new IllegalArgumentException(
                        "a step names '" + (from == null ? step.from() : step.to()) + "', which is no waypoint");
            }
            if (from >= 0 && to >= 0) {
                steps.add(new MeasuredStep(from, to, step.metres(), step.sigma()));
            }
        }
        return steps;
    }

    private NavigableMap<Integer, Pose> odometry() {
        NavigableMap<Integer, Pose> poses = new TreeMap<>();
        for (int k = 0; k < rows.length && !options.odometry.isEmpty(); k++) {
            Pose pose = options.odometry.get(ids.get(k));
            if (pose != null) {
                poses.put(k, options.dimension == 3 ? pose : new Pose(pose.x(), pose.y(), 0, pose.yaw()));
            }
        }
        if (poses.isEmpty() && !options.odometry.isEmpty()) {
            throw new IllegalArgumentException("the odometry names none of the waypoints");
        }
        return poses;
    }
}
