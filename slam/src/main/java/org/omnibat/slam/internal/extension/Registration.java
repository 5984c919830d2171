package org.omnibat.slam.internal.extension;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * The rigid motion from a new survey's frame to the saved map's, and how well it is known.
 *
 * @param centre the point of the saved map about which the covariance is taken
 * @param covariance of the shift in x and y, and of the turn
 */
record Registration(Transform motion, Vector3 centre, DMatrix3x3 covariance) {
    /** No wall is flatter than this, whatever its sigma. */
    private static final double FLATNESS_METRES = 0.005;

    /** By the fixes that agree. Their errors are shared, so more of them do not make it surer. */
    static Registration by(Consensus fixes) {
        List<Match> agreeing = fixes.agreeing();
        Transform motion = fixes.motion();
        Spread spread = Spread.of(
                agreeing.stream().map(match -> match.fix().pose().position()).toList(), 2);
        double metres = rootMeanSquare(agreeing, match -> Math.hypot(match.fix().sigma(), match.missMetres(motion)));
        double radians = Math.min(rootMeanSquare(agreeing, match -> match.fix().yawSigma()), metres / spread.widest());
        DMatrix3x3 covariance = new DMatrix3x3();
        covariance.a11 = metres * metres / 2;
        covariance.a22 = covariance.a11;
        covariance.a33 = radians * radians;
        return new Registration(motion, spread.centre(), covariance);
    }

    private static double rootMeanSquare(List<Match> matches, ToDoubleFunction<Match> value) {
        return Math.sqrt(matches.stream()
                .mapToDouble(match -> Math.pow(value.applyAsDouble(match), 2))
                .average()
                .orElseThrow());
    }

    /** Sharpened by the walls that both maps have, which fix the turn far better than a short path does. */
    Registration refinedBy(List<Wall> mapped, SavedPlan saved) {
        DMatrix3x3 information = inverse(covariance);
        DMatrix3 pull = new DMatrix3();
        double squares = 0;
        int rows = 0;
        for (Wall own : mapped) {
            Wall wall = apply(own, own.id(), null);
            Wall twin = saved.twinOf(wall).orElse(null);
            if (twin == null) {
                continue;
            }
            double length = wall.corners().get(0).distanceTo(wall.corners().get(1));
            double variance = FLATNESS_METRES * FLATNESS_METRES + variance(own, length) + variance(twin, length);
            for (Vector3 end : Double.isFinite(variance) ? wall.corners() : List.<Vector3>of()) {
                DMatrix3 row = along(twin.normal(), end);
                double miss = twin.distanceFrom(end);
                CommonOps_DDF3.multAddOuter(1, information, 1 / variance, row, row, information);
                CommonOps_DDF3.scale(miss / variance, row);
                CommonOps_DDF3.addEquals(pull, row);
                squares += miss * miss / variance;
                rows++;
            }
        }
        DMatrix3x3 refined = inverse(information);
        DMatrix3 step = times(refined, pull);
        CommonOps_DDF3.scale(Math.max(1, (squares - CommonOps_DDF3.dot(step, pull)) / Math.max(1, rows - 3)), refined);
        Pose pivot = Transform.pose(centre, 0);
        Transform nudge = Transform.taking(pivot, new Pose(centre.x() + step.a1, centre.y() + step.a2, 0, step.a3));
        return new Registration(
                new Transform(nudge.apply(motion.shift()), motion.yaw() + nudge.yaw()), centre, refined);
    }

    private static DMatrix3x3 inverse(DMatrix3x3 matrix) {
        DMatrix3x3 inverse = new DMatrix3x3();
        CommonOps_DDF3.invert(matrix, inverse);
        return inverse;
    }

    private static DMatrix3 times(DMatrix3x3 matrix, DMatrix3 vector) {
        DMatrix3 product = new DMatrix3();
        CommonOps_DDF3.mult(matrix, vector, product);
        return product;
    }

    private static double variance(Wall wall, double length) {
        return Math.pow(wall.offsetSigma(), 2) + Math.pow(wall.angleSigma() * length / 2, 2);
    }

    /** How a point of the saved map moves in one direction with the shift and the turn. */
    private DMatrix3 along(Vector3 direction, Vector3 point) {
        return new DMatrix3(
                direction.x(),
                direction.y(),
                point.minus(centre).cross(direction).z());
    }

    /** The standard deviation that it gives a point of the saved map, over all directions together. */
    double sigmaAt(Vector3 point) {
        return Math.hypot(sigmaAlong(new Vector3(1, 0, 0), point), sigmaAlong(new Vector3(0, 1, 0), point));
    }

    private double sigmaAlong(Vector3 direction, Vector3 point) {
        DMatrix3 row = along(direction, point);
        return Math.sqrt(CommonOps_DDF3.dot(row, times(covariance, row)));
    }

    List<Vector3> apply(List<Vector3> points) {
        return points.stream().map(motion::apply).toList();
    }

    Wall apply(Wall wall, String id, @Nullable String room) {
        Vector3 normal = wall.normal().turned(motion.yaw());
        List<Vector3> corners = apply(wall.corners());
        return new Wall(
                id,
                normal,
                wall.offset() + normal.dot(motion.shift()),
                Math.hypot(
                        wall.offsetSigma(), sigmaAlong(normal, corners.isEmpty() ? centre : Spread.centreOf(corners))),
                Math.hypot(wall.angleSigma(), Math.sqrt(covariance.a33)),
                corners,
                wall.lengthSigma(),
                room);
    }

    /**
     * @param wallIds the joined map's ids by the new survey's; ranges to other walls are left out
     * @param doubtMetres a further standard deviation of its position
     */
    Waypoint apply(Waypoint waypoint, Map<String, String> wallIds, double doubtMetres) {
        Vector3 position = motion.apply(waypoint.position());
        Double yaw = waypoint.yaw();
        Map<String, Double> ranges = new LinkedHashMap<>();
        waypoint.ranges()
                .forEach((wall, metres) ->
                        Optional.ofNullable(wallIds.get(wall)).ifPresent(id -> ranges.put(id, metres)));
        return new Waypoint(
                waypoint.id(),
                position,
                yaw == null ? null : Transform.wrapped(yaw + motion.yaw()),
                Math.hypot(Math.hypot(waypoint.sigma(), sigmaAt(position)), doubtMetres),
                ranges);
    }
}
