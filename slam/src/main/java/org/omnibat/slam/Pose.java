package org.omnibat.slam;

/** A position in metres and a heading in radians, counter-clockwise from the x axis. */
public record Pose(double x, double y, double z, double yaw) {
    public Pose {
        if (!Double.isFinite(x + y + z + yaw)) {
            throw new IllegalArgumentException("a pose must be made of finite numbers");
        }
    }

    public Vector3 position() {
        return new Vector3(x, y, z);
    }
}
