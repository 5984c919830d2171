package org.omnibat.slam.internal.geometry;

import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** A change of frame: a turn about the z axis, and then a shift. */
public record Transform(Vector3 shift, double yaw) {
    public static final Transform IDENTITY = new Transform(Vector3.ZERO, 0);

    /** How far ahead of each pose a second point is put in a fit, so that poses at one place still fix the turn. */
    private static final double NOSE_METRES = 0.05;

    /** From the frame of a robot at this pose to the frame that the pose is given in. */
    public static Transform of(Pose pose) {
        return new Transform(pose.position(), pose.yaw());
    }

    /** The transform that takes one pose to another. */
    public static Transform taking(Pose from, Pose to) {
        double yaw = to.yaw() - from.yaw();
        return new Transform(to.position().minus(from.position().turned(yaw)), yaw);
    }

    /** The transform that lays some poses on others with the least sum of squares. */
    public static Transform fitting(List<Pose> from, List<Pose> to) {
        Vector3 source = Spread.centreOf(from.stream().map(Pose::position).toList());
        Vector3 target = Spread.centreOf(to.stream().map(Pose::position).toList());
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < from.size(); i++) {
            Vector3 a = from.get(i).position().minus(source);
            Vector3 b = to.get(i).position().minus(target);
            double turn = to.get(i).yaw() - from.get(i).yaw();
            sine += a.cross(b).z() + NOSE_METRES * NOSE_METRES * Math.sin(turn);
            cosine += a.x() * b.x() + a.y() * b.y() + NOSE_METRES * NOSE_METRES * Math.cos(turn);
        }
        double yaw = Math.atan2(sine, cosine);
        return new Transform(target.minus(source.turned(yaw)), yaw);
    }

    public static Pose pose(Vector3 position, double yaw) {
        return new Pose(position.x(), position.y(), position.z(), yaw);
    }

    /** A pose as seen from another. */
    public static Pose relative(Pose pose, Pose base) {
        return pose(pose.position().minus(base.position()).turned(-base.yaw()), pose.yaw() - base.yaw());
    }

    /** An angle within half a turn of zero. */
    public static double wrapped(double radians) {
        return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
    }

    public Vector3 apply(Vector3 point) {
        return point.turned(yaw).plus(shift);
    }

    public Pose apply(Pose pose) {
        return pose(apply(pose.position()), pose.yaw() + yaw);
    }

    public Plane apply(Plane plane) {
        Vector3 normal = plane.normal().turned(yaw);
        return new Plane(
                normal, plane.offset() + normal.dot(shift), plane.along().turned(yaw));
    }
}
